using System.Globalization;
using System.Text.Json;
using Preford.Features;
using Preford.Rankings;

namespace Preford.Tests.Extensions;

/// <summary>A toy block of two features, how cheap and how dear an item is, read from ids such as "kettle$12".</summary>
internal sealed class PriceBlock(double highest) : DenseBlock("price", ["cheap", "dear"])
{
    public static BlockKind OfPrices { get; } =
        new("price", Fit, (_, settings) => new PriceBlock(settings["highest"].Number(1, 1000)));

    public override BlockKind Kind => OfPrices;

    public override void Write(IFeatureSource source, Span<int> items, Span<double> rows)
    {
        for (int item = 0; item < items.Length; item++)
        {
            double dear = Math.Min(1, PriceOf(source.IdOf(item)) / highest);
            (rows[item], rows[items.Length + item]) = (1 - dear, dear);
        }
    }

    public override void WriteSettings(Utf8JsonWriter json) => json.WriteNumber("highest", highest);

    public static double PriceOf(string id) =>
        id.Split('$') is [_, var price] ? double.Parse(price, CultureInfo.InvariantCulture) : 0;

    private static IEnumerable<FeatureBlock> Fit(IReadOnlyList<Pool> pools) =>
        pools.SelectMany(pool => Enumerable.Range(0, pool.Count).Select(pool.IdOf)).Max(PriceOf) is > 0 and double highest
            ? [new PriceBlock(highest)]
            : [];
}
