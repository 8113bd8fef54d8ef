using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Preford.Features;
using Preford.Feedback;

namespace Preford.Learning;

/// <summary>One query's Σ weight(u, v) · log(1 + exp(score(v) − score(u))), as a function of the additive weights.</summary>
/// <remarks>
/// A pair's odds are exp(score(loser) − score(winner)). The loops are optimised at once, as a fit is soon over.
/// </remarks>
internal sealed class PairLoss(FeatureTable features, Pair[] pairs) : IQueryLoss
{
    /// <summary>The curvature only speeds the solver up, so a query whose feature table would be larger goes without.</summary>
    public const long LargestTable = 1 << 24;

    // Up to here exp(x) is finite, and from here log(1 + exp(x)) is x to the last digit.
    private const double LargestExponent = 600;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AddGradient(ReadOnlySpan<double> weights, Span<double> gradient)
    {
        int padded = PartialVector.Padded(pairs.Length);
        using var scratch = new Scratch<double>(2 * padded + features.ItemCount);
        Span<double> odds = scratch.Span[..padded], slopes = scratch.Span.Slice(padded, padded);
        Span<double> itemSlopes = scratch.Span[(2 * padded)..];
        double loss = WriteOdds(weights, odds, slopes);
        loss += SumLosses(odds, slopes);
        WriteItemSlopes(pairs, slopes, itemSlopes);
        features.AddGradient(itemSlopes, gradient);
        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCurvature(ReadOnlySpan<double> weights, Span<double> hessian)
    {
        int d = weights.Length;
        if ((long)features.ItemCount * d > LargestTable)
        {
            return;
        }

        using var odds = new Scratch<double>(pairs.Length);
        using var curvatures = new Scratch<double>(pairs.Length);
        using var table = new Scratch<double>(features.ItemCount * d);
        WriteOdds(weights, odds.Span, curvatures.Span);
        for (int i = 0; i < pairs.Length; i++)
        {
            double chance = 1 / (1 + odds.Span[i]);
            curvatures.Span[i] *= chance * (1 - chance);
        }

        features.Write(table.Span, d);
        PairCurvature.Add(table.Span, d, pairs, curvatures.Span, hessian);
    }

    /// <summary>
    /// Returns Σ weight · log(1 + odds), and turns each pair's weight into its slope, weight · odds ÷ (1 + odds).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SumLosses(ReadOnlySpan<double> pairOdds, Span<double> pairWeights)
    {
        ReadOnlySpan<Vector<double>> odds = MemoryMarshal.Cast<double, Vector<double>>(pairOdds);
        Span<Vector<double>> weights = MemoryMarshal.Cast<double, Vector<double>>(pairWeights);
        Vector<double> loss = default;
        for (int i = 0; i < odds.Length; i++)
        {
            Vector<double> total = Vector<double>.One + odds[i];
            loss += weights[i] * Vector.Log(total);
            weights[i] *= odds[i] / total;
        }

        return Vector.Sum(loss);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteItemSlopes(ReadOnlySpan<Pair> pairs, ReadOnlySpan<double> slopes, Span<double> itemSlopes)
    {
        itemSlopes.Clear();
        for (int i = 0; i < pairs.Length; i++)
        {
            itemSlopes[pairs[i].Winner] -= slopes[i];
            itemSlopes[pairs[i].Loser] += slopes[i];
        }
    }

    /// <summary>
    /// Writes each pair's odds and weight, and 0 after them. Returns the loss that capping the odds leaves out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WriteOdds(ReadOnlySpan<double> weights, Span<double> odds, Span<double> pairWeights)
    {
        odds[pairs.Length..].Clear();
        pairWeights[pairs.Length..].Clear();
        using var scores = new Scratch<double>(PartialVector.Padded(features.ItemCount));
        features.WriteScores(weights, scores.Span);
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(scores.Span);
        foreach (Vector<double> vector in vectors)
        {
            if (!Vector.LessThanAll(Vector.Abs(vector), new(LargestExponent / 2)))
            {
                return WriteCappedOdds(scores.Span, odds, pairWeights);
            }
        }

        // One exponential for each item serves all of its pairs.
        foreach (ref Vector<double> vector in vectors)
        {
            vector = Vector.Exp(vector);
        }

        WriteRatios(pairs, scores.Span, odds, pairWeights);
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteRatios(
        ReadOnlySpan<Pair> pairs, ReadOnlySpan<double> strengths, Span<double> odds, Span<double> pairWeights)
    {
        for (int i = 0; i < pairs.Length; i++)
        {
            odds[i] = strengths[pairs[i].Loser] / strengths[pairs[i].Winner];
            pairWeights[i] = pairs[i].Weight;
        }
    }

    private double WriteCappedOdds(ReadOnlySpan<double> scores, Span<double> odds, Span<double> pairWeights)
    {
        double leftOut = 0;
        for (int i = 0; i < pairs.Length; i++)
        {
            double deficit = scores[pairs[i].Loser] - scores[pairs[i].Winner];
            odds[i] = Math.Exp(Math.Min(deficit, LargestExponent));
            pairWeights[i] = pairs[i].Weight;
            leftOut += pairs[i].Weight * Math.Max(deficit - LargestExponent, 0);
        }

        return leftOut;
    }
}
