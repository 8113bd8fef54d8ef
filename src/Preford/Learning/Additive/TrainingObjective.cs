using System.Numerics.Tensors;

namespace Preford.Learning;

/// <summary>The queries' summed losses + (ridge ÷ 2) · ‖w − prior‖², computed on all cores.</summary>
/// <remarks>
/// The queries are split into parts whose number does not depend on the cores, and so neither does the rounding.
/// </remarks>
internal sealed class TrainingObjective(IQueryLoss[] losses, double[] prior, double ridge, CancellationToken cancellation)
    : IObjective
{
    private const int MostParts = 64;

    // Each part of a Hessian is a large array, which costs as much to clear, add and collect as several queries do.
    private const int MostCurvatureParts = 8;
    private const int MostNumbersInParts = 1 << 24;

    private delegate double AddQuery(IQueryLoss loss, double[] sums);

    public (double Value, double[] Gradient) At(double[] point)
    {
        (double value, double[] gradient) = Sum(point.Length, MostParts, (loss, sums) => loss.AddGradient(point, sums));
        for (int i = 0; i < point.Length; i++)
        {
            double distance = point[i] - prior[i];
            value += ridge / 2 * distance * distance;
            gradient[i] += ridge * distance;
        }

        return (value, gradient);
    }

    public double[] CurvatureAt(double[] point)
    {
        int d = point.Length;
        (_, double[] hessian) = Sum(d * d, MostCurvatureParts, (loss, sums) =>
        {
            loss.AddCurvature(point, sums);
            return 0;
        });
        for (int i = 0; i < d; i++)
        {
            hessian[i * d + i] += ridge;
            for (int j = 0; j < i; j++)
            {
                hessian[i * d + j] = hessian[j * d + i] = (hessian[i * d + j] + hessian[j * d + i]) / 2;
            }
        }

        return hessian;
    }

    private (double Value, double[] Sums) Sum(int length, int mostParts, AddQuery add)
    {
        int partCount = Math.Clamp(MostNumbersInParts / length, 2, mostParts);
        var parts = Cores.Map(Sequences.UpTo(partCount), SumPart, cancellation);
        double[] total = parts[0].Sums;
        foreach ((_, double[] sums) in parts.Skip(1))
        {
            TensorPrimitives.Add(total, sums, total);
        }

        return (parts.Sum(part => part.Value), total);

        (double Value, double[] Sums) SumPart(int part)
        {
            double value = 0;
            double[] sums = new double[length];
            for (int query = part; query < losses.Length; query += partCount)
            {
                cancellation.ThrowIfCancellationRequested();
                value += add(losses[query], sums);
            }

            return (value, sums);
        }
    }
}

/// <summary>One query's loss, as a function of the additive weights.</summary>
internal interface IQueryLoss
{
    /// <summary>Returns the loss, and adds its gradient.</summary>
    double AddGradient(ReadOnlySpan<double> weights, Span<double> gradient);

    /// <summary>Adds a matrix whose symmetric part is the Hessian.</summary>
    void AddCurvature(ReadOnlySpan<double> weights, Span<double> hessian);
}
