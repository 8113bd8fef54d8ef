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

    // The curvature only guides the steps, so that of a sample leads to the same minimum.
    private const int FewestSampled = 128, QueriesPerSampled = 8;
    private const double GoldenRatio = 1.618033988749895;

    private delegate double AddQuery(IQueryLoss loss, double[] sums);

    public (double Value, double[] Gradient) At(double[] point)
    {
        (double value, double[] gradient) = Sum(losses, point.Length, MostParts, (loss, sums) => loss.AddGradient(point, sums));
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
        int d = point.Length, sampled = Math.Min(losses.Length, Math.Max(FewestSampled, losses.Length / QueriesPerSampled));

        // One query stands for each run of neighbours. Its place in the run varies, in case kinds of queries take turns.
        double run = sampled == 0 ? 1 : (double)losses.Length / sampled;
        IQueryLoss[] sample = Array.ConvertAll(Sequences.UpTo(sampled), i => losses[(int)((i + i * GoldenRatio % 1) * run)]);
        (_, double[] hessian) = Sum(sample, d * d, MostCurvatureParts, (loss, sums) =>
        {
            loss.AddCurvature(point, sums);
            return 0;
        });
        for (int i = 0; i < d; i++)
        {
            hessian[i * d + i] = hessian[i * d + i] * run + ridge;
            for (int j = 0; j < i; j++)
            {
                hessian[i * d + j] = hessian[j * d + i] = (hessian[i * d + j] + hessian[j * d + i]) * run / 2;
            }
        }

        return hessian;
    }

    private (double Value, double[] Sums) Sum(IQueryLoss[] terms, int length, int mostParts, AddQuery add)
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
            for (int query = part; query < terms.Length; query += partCount)
            {
                cancellation.ThrowIfCancellationRequested();
                value += add(terms[query], sums);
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
