using Preford.Rankings;

namespace Preford.Tests.Service.Harness;

/// <summary>An item with ten signals of every kind, which follow from its id.</summary>
internal sealed record RandomProduct(
    double Price, double Rating, int Reviews, int Sales, double Margin, double Weight, bool InStock, DateOnly Added, string Brand,
    string[] Tags)
{
    public static RandomProduct Of(string id)
    {
        var random = new Random(id.Aggregate(0, (hash, unit) => hash * 31 + unit));
        return new(
            Math.Round(100 * random.NextDouble(), 2),
            Math.Round(1 + 4 * random.NextDouble(), 1),
            random.Next(500),
            random.Next(10_000),
            Math.Round(random.NextDouble(), 2),
            random.Next(50, 5000),
            random.Next(10) > 0,
            new DateOnly(2024, 1, 1).AddDays(random.Next(700)),
            $"brand{random.Next(50)}",
            [$"tag{random.Next(20)}", $"tag{20 + random.Next(200)}"]);
    }

    /// <summary>The signals of anything that has such a product, under the names that its JSON has.</summary>
    public static Signal<T>[] SignalsOf<T>(Func<T, RandomProduct> product) =>
    [
        Signal.Number<T>("price", item => product(item).Price),
        Signal.Number<T>("rating", item => product(item).Rating),
        Signal.Number<T>("reviews", item => product(item).Reviews),
        Signal.Number<T>("sales", item => product(item).Sales),
        Signal.Number<T>("margin", item => product(item).Margin),
        Signal.Number<T>("weight", item => product(item).Weight),
        Signal.Flag<T>("inStock", item => product(item).InStock),
        Signal.Date<T>("added", item => new DateTimeOffset(product(item).Added, default, default)),
        Signal.Category<T>("brand", item => product(item).Brand),
        Signal.Categories<T>("tags", item => product(item).Tags),
    ];
}
