using Preford.Features;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Service.Harness;

namespace Preford.Benchmarks.Signals;

/// <summary>
/// A model with ten signals and a memory that is all but full, learned from simulated clicks on cheap products.
/// </summary>
internal static class FullMemory
{
    private const int Queries = 1_000, Users = 5_000;

    public static Signal<Product>[] Signals { get; } = RandomProduct.SignalsOf<Product>(product => product.Facts);

    /// <summary>2 × 100 hits for a query and a user that the memory knows.</summary>
    public static RandomRequest.Rich Request(Random random, string model) =>
        RandomRequest.WithSignals(random, model, Queries, Users, hits: 100);

    public static Product[][] ListsOf(RandomRequest.Rich request) =>
        [.. request.Rankings.Values.Select(
            hits => Array.ConvertAll(hits, hit => new Product(hit.Id, hit.Score, request.Signals[hit.Id])))];

    public static Query<Product> QueryOf(Product[][] lists) => new(
        Ranking.Scored("bm25", lists[0], hit => hit.Id, hit => hit.Score),
        Ranking.Scored("dense", lists[1], hit => hit.Id, hit => hit.Score));

    public static Model Learn()
    {
        (var learner, var random) = (OnlineLearner.Additive(new() { Remember = true }), new Random(2));
        while (learner.Memory!.Count < FeedbackMemory.DefaultSize - 100)
        {
            RandomRequest.Rich request = Request(random, model: "");
            var page = learner.Rank(
                QueryOf(ListsOf(request)) with { Signals = Signals, Text = request.Query, User = request.User });
            learner.Learn(page, page.Hits.Where(hit => random.Next(400) > 300 + hit.Item.Facts.Price).Select(hit => hit.Id));
        }

        return learner.Model;
    }

    internal sealed record Product(string Id, double Score, RandomProduct Facts);
}
