namespace Preford.Tests.Service.Harness;

/// <summary>Generates requests to <c>rank</c>.</summary>
internal static class RandomRequest
{
    /// <summary>Two scored rankings of so many hits each, which have about half of them in common.</summary>
    public static object Of(Random random, string model, int hits = 20, string? context = null)
    {
        int first = random.Next(1_000_000, 9_000_000);
        return new { model, top = 10, context, rankings = RankingsOf(random, first, hits) };
    }

    /// <summary>
    /// The same with ten signals for each hit, and with one of so many queries and users. A query has its own items.
    /// </summary>
    public static Rich WithSignals(Random random, string model, int queries, int users, int hits = 20, string? context = null)
    {
        int query = random.Next(queries);
        Dictionary<string, Hit[]> rankings = RankingsOf(random, first: 1_000_000 + query * hits, hits);
        var signals =
            rankings.Values.SelectMany(list => list).Select(hit => hit.Id).Distinct().ToDictionary(id => id, RandomProduct.Of);
        return new(model, Top: 10, context, rankings, signals, $"query {query}", $"user-{random.Next(users)}");
    }

    private static Dictionary<string, Hit[]> RankingsOf(Random random, int first, int hits)
    {
        return new() { ["bm25"] = Ranking(30), ["dense"] = Ranking(1) };

        Hit[] Ranking(double highest) =>
        [
            .. Enumerable.Range(first, 2 * hits)
            .Select(item => new Hit($"doc-{item}", Math.Round(highest * random.NextDouble(), 6)))
                .OrderByDescending(hit => hit.Score).Take(hits),
        ];
    }

    internal sealed record Hit(string Id, double Score);

    internal sealed record Rich(
        string Model, int Top, string? Context, Dictionary<string, Hit[]> Rankings, Dictionary<string, RandomProduct> Signals,
        string Query, string User);
}
