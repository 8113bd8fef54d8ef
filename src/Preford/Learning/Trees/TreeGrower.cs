using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Preford.Models;

namespace Preford.Learning;

/// <summary>Grows regression trees by Newton steps, best leaf first, trying one random threshold for each input.</summary>
/// <remarks>
/// Geurts, Ernst and Wehenkel's extremely randomised trees, which fit less noise than the best threshold would.
/// </remarks>
/// <param name="columns">For each input, a column of all rows.</param>
/// <param name="rows">The rows, whose number is a multiple of <see cref="Tree.Lanes"/>.</param>
internal sealed class TreeGrower(float[] columns, int rows)
{
    private const int Leaves = 7, FewestInLeaf = 50, LeftOut = -1;
    private const double Rate = 0.06, ShareOfInputs = 0.6, ShareOfRows = 0.7, Ridge = 1;

    private readonly int[] _leaves = new int[rows], _inputs = Sequences.UpTo(columns.Length / rows);
    private SplitMix _random = new(seed: 0);

    /// <summary>Minus the loss's first derivative by each row's score. The caller sets it before each tree.</summary>
    public float[] Slopes { get; } = new float[rows];

    /// <summary>The second derivative. A row with 0 teaches nothing, and takes no part.</summary>
    public float[] Curvatures { get; } = new float[rows];

    public Tree Grow()
    {
        for (int row = 0; row < rows; row++)
        {
            _leaves[row] = _random.NextDouble() < ShareOfRows && Curvatures[row] > 0 ? 0 : LeftOut;
        }

        _random.Shuffle(_inputs.AsSpan());
        List<Candidate?> best = [BestSplit(leaf: 0, Above(leaf: 0, input: 0, float.NegativeInfinity))];
        List<TreeSplit> splits = [];
        while (best.MaxBy(candidate => candidate?.Gain) is { } chosen)
        {
            (int leaf, int next) = (chosen.Leaf, best.Count);
            splits.Add(new(leaf, chosen.Input, chosen.Threshold, chosen.Low.Value, chosen.High.Value));
            if (next + 1 == Leaves)
            {
                break;
            }

            Move(chosen, next);
            best[leaf] = BestSplit(leaf, chosen.Low);
            best.Add(BestSplit(next, chosen.High));
        }

        return new([.. splits]);
    }

    private Candidate? BestSplit(int leaf, Totals whole)
    {
        Candidate? best = null;
        for (int index = 0; whole.Rows >= 2 * FewestInLeaf && index < ShareOfInputs * _inputs.Length; index++)
        {
            int input = _inputs[index], row = _random.Next(rows);
            while (_leaves[row] != leaf)
            {
                row = _random.Next(rows);
            }

            float threshold = columns[input * rows + row];
            Totals high = Above(leaf, input, threshold);
            var low = new Totals(whole.Slope - high.Slope, whole.Curvature - high.Curvature, whole.Rows - high.Rows);
            double gain = low.Gain + high.Gain - whole.Gain;
            if (Math.Min(low.Rows, high.Rows) >= FewestInLeaf && gain > (best?.Gain ?? 0))
            {
                best = new(leaf, input, threshold, low, high, gain);
            }
        }

        return best;
    }

    /// <summary>The totals of a leaf's rows whose input is above a threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Totals Above(int leaf, int input, float threshold)
    {
        ReadOnlySpan<Vector256<float>> values = Vectors<float>(columns.AsSpan(input * rows, rows));
        ReadOnlySpan<Vector256<float>> slopes = Vectors<float>(Slopes), curvatures = Vectors<float>(Curvatures);
        ReadOnlySpan<Vector256<int>> leaves = Vectors<int>(_leaves);
        (Vector256<float> slope, Vector256<float> curvature, Vector256<int> count) = (default, default, default);
        for (int at = 0; at < values.Length; at++)
        {
            Vector256<float> isIn = Vector256.GreaterThan(values[at], Vector256.Create(threshold))
                & Vector256.Equals(leaves[at], Vector256.Create(leaf)).AsSingle();
            slope += slopes[at] & isIn;
            curvature += curvatures[at] & isIn;
            count -= isIn.AsInt32();
        }

        return new(Vector256.Sum(slope), Vector256.Sum(curvature), Vector256.Sum(count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(Candidate split, int to)
    {
        ReadOnlySpan<Vector256<float>> values = Vectors<float>(columns.AsSpan(split.Input * rows, rows));
        Span<Vector256<int>> leaves = Vectors<int>(_leaves);
        for (int at = 0; at < values.Length; at++)
        {
            Vector256<int> moves = Vector256.GreaterThan(values[at], Vector256.Create(split.Threshold)).AsInt32()
                & Vector256.Equals(leaves[at], Vector256.Create(split.Leaf));
            leaves[at] = Vector256.ConditionalSelect(moves, Vector256.Create(to), leaves[at]);
        }
    }

    private static Span<Vector256<T>> Vectors<T>(Span<T> values)
        where T : struct => MemoryMarshal.Cast<T, Vector256<T>>(values);

    private sealed record Candidate(int Leaf, int Input, float Threshold, Totals Low, Totals High, double Gain);

    private readonly record struct Totals(double Slope, double Curvature, int Rows)
    {
        public double Gain => Slope * Slope / (Curvature + Ridge);

        public float Value => (float)(Rate * Slope / (Curvature + Ridge));
    }
}
