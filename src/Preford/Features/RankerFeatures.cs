using System.Numerics;
using System.Runtime.CompilerServices;
using Preford.Rankings;

namespace Preford.Features;

/// <summary>Computes each <see cref="RankerFeature"/> for the places of a column that is not empty.</summary>
internal readonly struct RankerFeatures
{
    public const int Count = 6;

    private const double ScaleCap = 3;

    // Spread and scale are both multiples of min-max.
    private readonly double _spreadFactor;
    private readonly double _scaleFactor;

    private RankerFeatures(ListShape shape, double meanRange)
    {
        _spreadFactor = shape.SpreadFactor;
        _scaleFactor = meanRange == 0 ? 0 : Math.Min(shape.Range / meanRange, double.MaxValue);
    }

    /// <summary>Writes a row for each feature, given some places' ranks, and their min-max scores in the first row.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static void Write(ListShape shape, double meanRange, ReadOnlySpan<int> ranks, Span<double> rows)
    {
        int n = ranks.Length;
        var features = new RankerFeatures(shape, meanRange);
        for (int place = 0; place < n; place += Vector<double>.Count)
        {
            Vector<double> minMax = PartialVector.Load(rows[..n], place), rank = PartialVector.LoadAsDouble(ranks, place);
            PartialVector.Store(minMax * features._spreadFactor, rows.Slice((int)RankerFeature.Spread * n, n), place);
            PartialVector.Store(features.Scale(minMax), rows.Slice((int)RankerFeature.Scale * n, n), place);
            PartialVector.Store(Reciprocal(1, rank), rows.Slice((int)RankerFeature.Rank1 * n, n), place);
            PartialVector.Store(Reciprocal(10, rank), rows.Slice((int)RankerFeature.Rank10 * n, n), place);
            PartialVector.Store(Reciprocal(60, rank), rows.Slice((int)RankerFeature.Rank60 * n, n), place);
        }
    }

    /// <summary>Writes scale × Σ weight × feature for each place, without storing the features.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void WriteWeightedSum(
        Column column, double meanRange, ReadOnlySpan<double> weights, double scale, Span<double> sums)
    {
        var features = new RankerFeatures(ListShape.Of(column, sums), meanRange);
        ReadOnlySpan<int> ranks = column.Ranks;
        double spread = weights[(int)RankerFeature.Spread] * features._spreadFactor;
        Vector<double> linear = new(weights[(int)RankerFeature.MinMax] + spread),
            scaled = new(weights[(int)RankerFeature.Scale]),
            rank1 = new(weights[(int)RankerFeature.Rank1]),
            rank10 = new(weights[(int)RankerFeature.Rank10]),
            rank60 = new(weights[(int)RankerFeature.Rank60]);
        for (int place = 0; place < sums.Length; place += Vector<double>.Count)
        {
            Vector<double> minMax = PartialVector.Load(sums, place), rank = PartialVector.LoadAsDouble(ranks, place);
            Vector<double> sum = linear * minMax + scaled * features.Scale(minMax)
                + rank1 * Reciprocal(1, rank) + rank10 * Reciprocal(10, rank) + rank60 * Reciprocal(60, rank);
            PartialVector.Store(sum * scale, sums, place);
        }
    }

    /// <summary>Σ weight × feature, as an expression of an entry of <see cref="SqlQuery"/>.</summary>
    public static string WeightedSumInSql(SqlDialect dialect, double meanRange, double[] weights)
    {
        string scale = meanRange == 0
            ? "0"
            : $"{dialect.Least}(min_max * (width / {SqlDialect.Number(meanRange)}), {SqlDialect.Number(ScaleCap)})";
        return SqlQuery.Sum(
        [
            $"({Of(RankerFeature.MinMax)} + {Of(RankerFeature.Spread)} * spread) * min_max",
            $"{Of(RankerFeature.Scale)} * {scale}",
            $"{Of(RankerFeature.Rank1)} * (2 / (1 + rank))",
            $"{Of(RankerFeature.Rank10)} * (11 / (10 + rank))",
            $"{Of(RankerFeature.Rank60)} * (61 / (60 + rank))",
        ]);

        string Of(RankerFeature feature) => SqlDialect.Number(weights[(int)feature]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Scale(Vector<double> minMax) => Vector.MinNative(minMax * _scaleFactor, new(ScaleCap));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Reciprocal(double k, Vector<double> rank) =>
        new Vector<double>(k + 1) / (new Vector<double>(k) + rank);
}

/// <summary>What the additive model reads from an item's place in one ranking. All are 0 for an unlisted item.</summary>
/// <remarks>The names, in camel case, are the keys of a ranker's weights in model files.</remarks>
internal enum RankerFeature
{
    /// <summary>(s − min) ÷ (max − min) within the list; 1 if the list is constant.</summary>
    MinMax,

    /// <summary>Min-max ÷ (4 × its standard deviation in the list); 1 if the list is constant.</summary>
    Spread,

    /// <summary>(s − min) ÷ the ranker's mean (max − min) in training, capped at 3.</summary>
    Scale,

    /// <summary>2 ÷ (1 + rank).</summary>
    Rank1,

    /// <summary>11 ÷ (10 + rank).</summary>
    Rank10,

    /// <summary>61 ÷ (60 + rank).</summary>
    Rank60,
}
