using System.Text.Json;
using Preford.Rankings;

namespace Preford.Features;

/// <summary>The <see cref="RankerFeatures"/> of one ranker.</summary>
/// <param name="ranker">Its name.</param>
/// <param name="meanRange">The mean of max − min over its lists in training.</param>
internal sealed class RankerBlock(string ranker, double meanRange) : DenseBlock(ranker, FeatureNames)
{
    private static readonly string[] FeatureNames = JsonNames.Of<RankerFeature>();

    public static BlockKind OfRankers { get; } = new("ranker", Fit, (ranker, settings) => new RankerBlock(
        ranker, settings["meanRange"].Number(range => range >= 0 && double.IsFinite(range), "a finite number, 0 or more")));

    public double MeanRange => meanRange;

    public override BlockKind Kind => OfRankers;

    public override int CountItems(IFeatureSource source) => source.ListedBy(Name);

    public override void Write(IFeatureSource source, Span<int> items, Span<double> rows)
    {
        using var ranks = new Scratch<int>(items.Length);
        RankerFeatures.Write(source.Read(Name, items, ranks.Span, rows[..items.Length]), meanRange, ranks.Span, rows);
    }

    public override void WriteSettings(Utf8JsonWriter json) => json.WriteNumber("meanRange", meanRange);

    /// <remarks>The fast path of ranking: it weighs the features as it computes them, and stores none.</remarks>
    public override void AddScores(Pool pool, ReadOnlySpan<double> weights, double scale, Span<double> sums)
    {
        if (pool.ColumnOf(Name) is { Count: > 0 } column)
        {
            using var terms = new Scratch<double>(column.Count);
            RankerFeatures.WriteWeightedSum(column, meanRange, weights, scale, terms.Span);
            Sums.AddExactly(column.Items, terms.Span, sums);
        }
    }

    public override string ToSql(SqlQuery sql, double[] weights, double scale)
    {
        string term = $"{RankerFeatures.WeightedSumInSql(sql.Dialect, meanRange, weights)} * {SqlDialect.Number(scale)}";
        return $"coalesce({sql.OfRanker(Name, Sums.RoundedInSql(term))}, 0)";
    }

    private static IEnumerable<FeatureBlock> Fit(IReadOnlyList<Pool> pools) =>
        RankerProfile.Of(pools).Keys.Select(ranker => new RankerBlock(ranker, MeanRangeOf(ranker, pools)));

    private static double MeanRangeOf(string ranker, IReadOnlyList<Pool> pools)
    {
        (double mean, int lists) = (0, 0);
        foreach (Pool pool in pools)
        {
            if (pool.ColumnOf(ranker) is { Count: > 0 } column)
            {
                // A running mean, since a sum of huge ranges could overflow.
                mean += (MinMax.Range(column.Scores) - mean) / ++lists;
            }
        }

        return mean;
    }
}
