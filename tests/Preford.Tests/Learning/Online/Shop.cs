using Preford.Learning.Online;
using Preford.Models;
using Preford.Tests.Support;

namespace Preford.Tests.Learning.Online;

/// <summary>Generated queries and a simulated user. Each ranker sees an item's worth through noise, or sees only noise.</summary>
internal sealed class Shop(int seed)
{
    private const int Items = 30;

    private readonly Random _random = new(seed);

    /// <summary>Shows queries to a user who looks at position k with probability 1 ÷ √k, and clicks as the worth is.</summary>
    public void Serve(OnlineLearner learner, int impressions, string good, string bad, string? context = null, bool blind = false)
    {
        for (int i = 0; i < impressions; i++)
        {
            var (rankings, worths) = Query(good, bad);
            Impression<string> shown = learner.Rank<string>(rankings.ToRankings(), context: context);
            learner.Learn(
                shown, shown.Ids.Where((id, place) => _random.NextDouble() * Math.Sqrt(place + 1) < (blind ? 0.3 : worths[id])));
        }
    }

    /// <summary>The mean worth of a model's top three, on new queries.</summary>
    public static double Quality(Model model, string good, string bad)
    {
        var shop = new Shop(seed: -1);
        return Seeded.Many(300, _ => shop.Query(good, bad))
            .Average(query => model.Rank<string>(query.Rankings.ToRankings(), top: 3).Average(hit => query.Worths[hit.Id]));
    }

    /// <summary>The rankers are named with spaces between them.</summary>
    public (PlainRanking[] Rankings, Dictionary<string, double> Worths) Query(string good, string bad)
    {
        var worths = Enumerable.Range(0, Items).ToDictionary(item => $"d{item}", _ => Math.Pow(_random.NextDouble(), 4));
        return ([.. Rankings(good, sight: 1), .. Rankings(bad, sight: 0)], worths);

        IEnumerable<PlainRanking> Rankings(string names, double sight) => names.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(name => new PlainRanking(
                name, [.. worths.Select(item => (item.Key, sight * item.Value + _random.NextDouble() / 2))]));
    }
}
