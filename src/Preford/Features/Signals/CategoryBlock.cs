using System.Text.Json;
using Preford.Rankings;

namespace Preford.Features;

/// <summary>A category, with a feature for each of its common values that is 1 for the items that have the value.</summary>
internal sealed class CategoryBlock(string name, string[] values) : SignalBlock(name, SignalKind.Category, values.Length)
{
    // The weight of a value that fewer training queries have would be noise.
    private const int FewestQueries = 2;

    private readonly Dictionary<ulong, int> _features =
        values.Index().DistinctBy(one => StableHash.Of(one.Item)).ToDictionary(one => StableHash.Of(one.Item), one => one.Index);

    public static BlockKind OfCategories { get; } = new(JsonNames.Of(SignalKind.Category), Fit, Read);

    public IReadOnlyList<string> Values => values;

    public override BlockKind Kind => OfCategories;

    /// <summary>The values that the most queries have, in byte order.</summary>
    public static IEnumerable<string> Commonest(IEnumerable<CategoryColumn> ofQueries, int most)
    {
        CategoryColumn[] columns = [.. ofQueries];
        return columns.SelectMany(column => column.Values.ToArray().Distinct()).CountBy(value => value)
            .Where(value => value.Value >= Math.Min(FewestQueries, columns.Length))
            .OrderByDescending(value => value.Value).ThenBy(value => value.Key, ByteOrder.Instance)
            .Take(most).Select(value => value.Key).Order(ByteOrder.Instance);
    }

    /// <summary>A value's feature, or −1.</summary>
    public int FeatureOf(string value) => _features.TryGetValue(StableHash.Of(value), out int feature) ? feature : -1;

    /// <remarks>A value without a weight has 0.</remarks>
    public override double Reach(ReadOnlySpan<double> weights)
    {
        (double lowest, double highest) = (0, 0);
        foreach (double weight in weights)
        {
            (lowest, highest) = (weight < lowest ? weight : lowest, weight > highest ? weight : highest);
        }

        return highest - lowest;
    }

    public override Cell[] Encode(SignalColumn column)
    {
        List<Cell> cells = [];
        for (int item = 0; item < column.Count; item++)
        {
            foreach (string value in ((CategoryColumn)column)[item])
            {
                if (FeatureOf(value) is >= 0 and int feature)
                {
                    cells.Add(new(item, feature));
                }
            }
        }

        return [.. cells];
    }

    public override void AddScores(ReadOnlySpan<Cell> cells, ReadOnlySpan<double> weights, Span<double> scores)
    {
        foreach ((int item, float feature) in cells)
        {
            scores[item] += weights[(int)feature];
        }
    }

    public override void AddGradient(ReadOnlySpan<Cell> cells, ReadOnlySpan<double> slopes, Span<double> gradient)
    {
        foreach ((int item, float feature) in cells)
        {
            gradient[(int)feature] += slopes[item];
        }
    }

    public override void WriteTerms(SignalColumn column, ReadOnlySpan<double> weights, double scale, Span<double> terms)
    {
        var categories = (CategoryColumn)column;
        ulong[] hashes = categories.Hashes;
        for (int item = 0, value = 0; item < terms.Length; item++)
        {
            double sum = 0;
            for (; value < categories.Ends[item]; value++)
            {
                sum += _features.TryGetValue(hashes[value], out int feature) ? weights[feature] : 0;
            }

            terms[item] = sum * scale;
        }
    }

    public override double[] WeightsLike(SignalBlock other, ReadOnlySpan<double> weights)
    {
        double[] like = new double[Width];
        for (int feature = 0; feature < like.Length; feature++)
        {
            like[feature] = ((CategoryBlock)other).FeatureOf(values[feature]) is >= 0 and int own ? weights[own] : 0;
        }

        return like;
    }

    /// <remarks>The values are the keys of the weights.</remarks>
    public override void WriteSettings(Utf8JsonWriter json)
    {
    }

    public override void WriteWeights(Utf8JsonWriter json, double[] weights) =>
        json.WriteNumbers("weights", values.Zip(weights, KeyValuePair.Create));

    public override double[] ReadWeights(JsonField block) =>
        Array.ConvertAll(block["weights"].Members(), value => value.Value.Number(-Limits.Magnitude, Limits.Magnitude));

    protected override string TermInSql(SqlQuery sql, double[] weights)
    {
        var cases =
            values.Zip(weights, (value, weight) => $"\n      WHEN {sql.Dialect.Text(value)} THEN {SqlDialect.Number(weight)}");
        return Width == 0 ? "0" : $"coalesce({sql.OfSignal(Name, "sum", $"CASE category{string.Concat(cases)} END")}, 0)";
    }

    private static CategoryBlock Read(string name, JsonField block) =>
        block["weights"].Members() is { Length: <= Limits.WeightedValues } values
            ? new(name, Array.ConvertAll(values, value => value.Key))
            : throw block["weights"].Fault(Invariant($"has more than {Limits.WeightedValues:N0} values"));

    private static IEnumerable<FeatureBlock> Fit(IReadOnlyList<Pool> pools) =>
        Varying<CategoryColumn>(pools, SignalKind.Category)
            .Select(columns => new CategoryBlock(columns.Key, [.. Commonest(columns, Limits.WeightedValues)]));
}
