using System.Numerics.Tensors;
using System.Text.Json;
using Preford.Feedback;

namespace Preford.Learning.Online;

/// <summary>Fits weights ≥ 0 to a stream of pairs by second-order steps, without keeping the pairs.</summary>
/// <remarks>
/// Each impression's logistic loss is replaced by its Taylor expansion at the weights of the time. Their sum is ½ wᵀA w − bᵀw,
/// so the curvature A and the linear term b stand for all feedback so far. The weights follow the minimum of that sum
/// and a prior.
/// </remarks>
internal sealed class RunningFit(double[] weights, double[] curvature, double[] linearTerm)
{
    // The most that one step changes the weights, summed over all of them.
    private const double LongestStep = 0.1;

    // Feedback fades over about this many steps. So A stays bounded, and the step size has a floor.
    private const double Memory = 4000;

    // Keeps a pair that looks certain now from counting as a pure slope, which would push the weights without end.
    private const double LeastCurvature = 0.02;

    public RunningFit(int size)
        : this(new double[size], new double[size * size], new double[size])
    {
    }

    public double[] Weights => weights;

    public static RunningFit Read(JsonField fit, int size) => new(
        fit["weights"].Numbers(size, 0, Limits.Magnitude),
        fit["curvature"].Numbers(size * size, -Limits.Magnitude, Limits.Magnitude),
        fit["pull"].Numbers(size, -Limits.Magnitude, Limits.Magnitude));

    public void Write(Utf8JsonWriter json)
    {
        json.WriteRow("weights", weights);
        json.WriteRow("curvature", curvature);
        json.WriteRow("pull", linearTerm);
    }

    /// <summary>Makes room for more coordinates, about which nothing is known.</summary>
    public void Grow(int size)
    {
        double[] larger = new double[size * size];
        for (int row = 0; row < weights.Length; row++)
        {
            curvature.AsSpan(row * weights.Length, weights.Length).CopyTo(larger.AsSpan(row * size));
        }

        curvature = larger;
        Array.Resize(ref weights, size);
        Array.Resize(ref linearTerm, size);
    }

    /// <summary>Drops some coordinates. What is left stands for all feedback so far, with those weights at 0.</summary>
    public void Remove(Range gone)
    {
        curvature = [.. curvature.Chunk(weights.Length).ToArray().Without(gone).SelectMany(row => row.Without(gone))];
        (weights, linearTerm) = (weights.Without(gone), linearTerm.Without(gone));
    }

    /// <summary>
    /// Takes in Σ weight · log(1 + exp(score(loser) − score(winner))), given one row of features for each item.
    /// </summary>
    /// <param name="table">The rows.</param>
    /// <param name="pairs">The pairs.</param>
    /// <param name="offsets">What other weights add to each item's score. It may be empty.</param>
    public void Add(ReadOnlySpan<double> table, ReadOnlySpan<Pair> pairs, ReadOnlySpan<double> offsets = default)
    {
        int size = weights.Length, items = table.Length / size;
        using var scratch = new Scratch<double>(2 * items + pairs.Length);
        Span<double> scores = scratch.Span[..items], itemTerms = scratch.Span[items..(2 * items)];
        Span<double> curvatures = scratch.Span[(2 * items)..];
        itemTerms.Clear();
        WriteScores(table, scores);
        for (int i = 0; i < pairs.Length; i++)
        {
            double margin = scores[pairs[i].Winner] - scores[pairs[i].Loser];
            double offset = offsets.IsEmpty ? 0 : offsets[pairs[i].Winner] - offsets[pairs[i].Loser];
            double sigmoid = 1 / (1 + Math.Exp(margin + offset));
            curvatures[i] = pairs[i].Weight * Math.Max(sigmoid * (1 - sigmoid), LeastCurvature);
            double pairTerm = curvatures[i] * margin + pairs[i].Weight * sigmoid;
            itemTerms[pairs[i].Winner] += pairTerm;
            itemTerms[pairs[i].Loser] -= pairTerm;
        }

        TensorPrimitives.Multiply(curvature, 1 - 1 / Memory, curvature);
        TensorPrimitives.Multiply(linearTerm, 1 - 1 / Memory, linearTerm);
        PairCurvature.Add(table, size, pairs, curvatures, curvature);
        for (int item = 0; item < items; item++)
        {
            Matrix.AddScaled(linearTerm, table.Slice(item * size, size), itemTerms[item]);
        }
    }

    public void WriteScores(ReadOnlySpan<double> table, Span<double> scores)
    {
        for (int item = 0; item < scores.Length; item++)
        {
            scores[item] = TensorPrimitives.Dot(table.Slice(item * weights.Length, weights.Length), weights);
        }
    }

    /// <summary>Takes a bounded step toward the minimum, under a prior with this mean and precision.</summary>
    public void Step(ReadOnlySpan<double> mean, ReadOnlySpan<double> precision)
    {
        int size = weights.Length;
        using var scratch = new Scratch<double>(size * (size + 2));
        Span<double> gradient = scratch.Span[..size], target = scratch.Span[size..(2 * size)];
        Span<double> hessian = scratch.Span[(2 * size)..];
        TensorPrimitives.Subtract(weights, mean, target);
        for (int row = 0; row < size; row++)
        {
            gradient[row] = TensorPrimitives.Dot<double>(curvature.AsSpan(row * size, size), weights) - linearTerm[row]
                + TensorPrimitives.Dot(precision.Slice(row * size, size), target);
        }

        // The minimum moves little between impressions, so one sweep for each keeps up with it.
        TensorPrimitives.Add(precision, curvature, hessian);
        weights.CopyTo(target);
        NonNegativeQuadratic.Sweep(target, gradient, hessian);

        TensorPrimitives.Subtract(target, weights, gradient);
        double length = TensorPrimitives.SumOfMagnitudes<double>(gradient);
        if (double.IsFinite(length) && length > 0)
        {
            TensorPrimitives.Lerp(weights, target, Math.Min(1, LongestStep / length), weights);
        }
    }
}
