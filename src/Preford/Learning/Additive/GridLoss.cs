using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Preford.Features;

namespace Preford.Learning;

/// <summary>The <see cref="PairLoss"/> of a grid's pairs, computed for a vector of pairs at a time.</summary>
/// <remarks>A row's strength is exp(score). A pair's loss is weight · (log(both strengths) − the winner's score).</remarks>
/// <param name="features">The features of at least the grid's items.</param>
/// <param name="grid">The pairs.</param>
/// <param name="numbers">For each row of the grid, its item's number in <paramref name="features"/>.</param>
internal sealed class GridLoss(FeatureTable features, PairGrid grid, int[] numbers) : IQueryLoss
{
    // Within this, every strength and every sum of two is a normal number.
    private const double LargestScore = 300;

    private PairLoss Listed => new(features, grid.ToPairs(numbers));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AddGradient(ReadOnlySpan<double> weights, Span<double> gradient)
    {
        int n = PartialVector.Padded(numbers.Length);
        using var scratch = new Scratch<double>(3 * n + features.ItemCount);
        Span<double> scores = scratch.Span[..n], strengths = scratch.Span.Slice(n, n), slopes = scratch.Span.Slice(2 * n, n);
        Span<double> byItem = scratch.Span[(3 * n)..];
        if (!TryWriteStrengths(weights, byItem, scores, strengths))
        {
            return Listed.AddGradient(weights, gradient);
        }

        slopes.Clear();
        double loss = 0;
        for (int upper = 0; upper < grid.Uppers; upper++)
        {
            loss += AddSlopes(upper, scores, strengths, slopes);
        }

        WriteByItem(slopes, byItem);
        features.AddGradient(byItem, gradient);
        return loss;
    }

    /// <remarks>
    /// Σ c · (xᵤ − xᵥ)(xᵤ − xᵥ)ᵀ is the symmetric part of Σ xᵤ zᵤᵀ, where zᵤ is xᵤ times the sum of the c of all u's pairs, less
    /// 2 Σ c · xᵥ over the pairs in which u is the upper row.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCurvature(ReadOnlySpan<double> weights, Span<double> hessian)
    {
        int d = weights.Length, n = PartialVector.Padded(numbers.Length);
        if (grid.Uppers == 0 || (long)features.ItemCount * d > PairLoss.LargestTable)
        {
            return;
        }

        using var scratch = new Scratch<double>(3 * n + features.ItemCount);
        Span<double> curvatures = scratch.Span[..n], strengths = scratch.Span.Slice(n, n), totals = scratch.Span.Slice(2 * n, n);
        if (!TryWriteStrengths(weights, scratch.Span[(3 * n)..], curvatures, strengths))
        {
            Listed.AddCurvature(weights, hessian);
            return;
        }

        int width = PartialVector.Padded(grid.Uppers);
        using var byItem = new Scratch<double>(features.ItemCount * width);
        byItem.Span.Clear();
        totals.Clear();
        for (int upper = 0; upper < grid.Uppers; upper++)
        {
            int end = Math.Min(WriteCurvatures(upper, strengths, curvatures, totals), numbers.Length);
            for (int lower = upper + 1; lower < end; lower++)
            {
                byItem.Span[numbers[lower] * width + upper] = curvatures[lower];
            }
        }

        using var ofLowers = new Scratch<double>(d * width);
        ofLowers.Span.Clear();
        features.AddProducts(byItem.Span, width, ofLowers.Span);

        Span<double> itemTotals = scratch.Span[(3 * n)..];
        WriteByItem(totals, itemTotals);
        using var z = new Scratch<double>(features.ItemCount * d);
        features.WriteScaled(itemTotals, z.Span);
        for (int upper = 0; upper < grid.Uppers; upper++)
        {
            Span<double> row = z.Span.Slice(numbers[upper] * d, d);
            for (int feature = 0; feature < row.Length; feature++)
            {
                row[feature] -= 2 * ofLowers.Span[feature * width + upper];
            }
        }

        features.AddProducts(z.Span, d, hessian);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteByItem(ReadOnlySpan<double> byRow, Span<double> byItem)
    {
        byItem.Clear();
        for (int row = 0; row < numbers.Length; row++)
        {
            byItem[numbers[row]] = byRow[row];
        }
    }

    /// <summary>Writes each row's score and strength, unless a score is too large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryWriteStrengths(ReadOnlySpan<double> weights, Span<double> byItem, Span<double> scores, Span<double> strengths)
    {
        features.WriteScores(weights, byItem);
        scores[numbers.Length..].Clear();
        for (int row = 0; row < numbers.Length; row++)
        {
            scores[row] = byItem[numbers[row]];
        }

        for (int row = 0; row < scores.Length; row += Vector<double>.Count)
        {
            Vector<double> score = At(scores, row);
            if (!Vector.LessThanAll(Vector.Abs(score), new(LargestScore)))
            {
                return false;
            }

            At(strengths, row) = Vector.Exp(score);
        }

        return true;
    }

    /// <summary>Returns the loss of one upper row's pairs, and adds its slope in each row's score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddSlopes(int upper, Span<double> scores, Span<double> strengths, Span<double> slopes)
    {
        Vector<double> score = new(scores[upper]), strength = new(strengths[upper]), loss = default, own = default;
        for ((int lowers, int end) = grid.LowersOf(upper); lowers < end; lowers += Vector<double>.Count)
        {
            Vector<double> weight = grid.Weights(upper, lowers), other = At(strengths, lowers), both = strength + other;
            Vector<long> wins = Vector.GreaterThan(weight, Vector<double>.Zero);
            Vector<double> slope = weight * Vector.ConditionalSelect(wins, other, strength) / both;
            At(slopes, lowers) += slope;
            own += slope;
            loss += Vector.Abs(weight) * (InlineLog.Of(both) - Vector.ConditionalSelect(wins, score, At(scores, lowers)));
        }

        slopes[upper] -= Vector.Sum(own);
        return Vector.Sum(loss);
    }

    /// <summary>Writes the c of one upper row's pairs, and adds it to both rows' totals. Returns the end of its rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WriteCurvatures(int upper, Span<double> strengths, Span<double> curvatures, Span<double> totals)
    {
        Vector<double> strength = new(strengths[upper]), own = default;
        (int lowers, int end) = grid.LowersOf(upper);
        for (; lowers < end; lowers += Vector<double>.Count)
        {
            Vector<double> chance = strength / (strength + At(strengths, lowers));
            Vector<double> curvature = Vector.Abs(grid.Weights(upper, lowers)) * chance * (Vector<double>.One - chance);
            At(curvatures, lowers) = curvature;
            At(totals, lowers) += curvature;
            own += curvature;
        }

        totals[upper] += Vector.Sum(own);
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<double> At(Span<double> values, int start) =>
        ref Unsafe.As<double, Vector<double>>(ref MemoryMarshal.GetReference(values.Slice(start, Vector<double>.Count)));
}
