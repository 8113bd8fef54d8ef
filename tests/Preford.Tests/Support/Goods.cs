using Preford.Learning;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Tests.Support;

/// <summary>An item with a few facts, for tests of signals.</summary>
internal sealed record Good(string Id, double? Price = null, string? Brand = null, double Size = 0);

internal static class Goods
{
    public static Signal<Good>[] Signals { get; } =
    [
        Signal.Number("price", (Good good) => good.Price),
        Signal.Category("brand", (Good good) => good.Brand),
        Signal.Number("size", (Good good) => good.Size),
    ];

    /// <summary>Twelve of sixty ids, with prices from 0 to 100, three brands, and sizes from 0 to 1.</summary>
    public static Good[] Page(Random random) =>
    [
        .. random.Shuffled(Enumerable.Range(0, 60)).Take(12).Select(number =>
            new Good($"g{number}", 100 * random.NextDouble(), random.Pick("ash", "elm", "oak"), random.NextDouble())),
    ];

    /// <summary>A query whose pool has no ranker.</summary>
    public static Query<Good> QueryOf(params Good[] goods) =>
        new(Ranking.Unordered(goods, good => good.Id)) { Signals = Signals };

    public static Example[] Judged(int queries, Func<Good, bool> isGood, Func<Good, Good>? change = null)
    {
        var random = new Random(1);
        return Seeded.Many(queries, _ =>
        {
            Good[] page = Page(random);
            return Example.Judged(
                QueryOf([.. page.Select(change ?? (good => good))]),
                page.ToDictionary(good => good.Id, good => isGood(good) ? 1.0 : 0));
        });
    }

    public static string Ranked(this Model model, params Good[] goods) =>
        string.Join(' ', model.Rank(QueryOf(goods)).Select(hit => hit.Id));
}
