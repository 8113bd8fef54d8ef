using Preford.Models;
using Preford.Models.Formulas;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Models;

/// <summary>What every kind of model promises.</summary>
public class ModelContractTests
{
    // Each fusion method. Those that read scores come with z-scores, which go below 0, and CombMNZ with every normalisation.
    private static readonly Dictionary<string, Recipe> Recipes = FusionMethods.All
        .Select(method => new Recipe(method) { Norm = method.TakesNorm ? Normalisation.ZScore : null })
        .Union(Normalisation.All.Select(norm => new Recipe(FusionMethods.Named("combmnz")) { Norm = norm }))
        .ToDictionary(recipe => $"method {recipe.Method.Name} {recipe.Norm?.Name}");

    public static TheoryData<string> Kinds => [.. SampleModels.Names, .. Recipes.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_item_comes_once_with_a_score_in_the_unit_range_that_never_rises(string kind) =>
        Check(kind, (model, rankings, _) => AssertWellFormed(model, rankings));

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Extreme_scores_give_a_well_formed_result(string kind) => Check(kind, (model, rankings, random) =>
    {
        double[] extremes = random.GetItems([double.MaxValue, double.MinValue, 1e308, 5e-324, -5e-324, 1e-310, 0, -0.0], 3);
        AssertWellFormed(model, [.. rankings.Select(one => one.Rescored(_ => random.Pick(extremes)))]);
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_order_of_rankings_and_scored_hits_does_not_matter(string kind) => Check(kind, (model, rankings, random) =>
    {
        PlainRanking[] shuffled = random.Shuffled(
            rankings.Select(one => one.Kind == ScoreKind.None ? one : one with { Hits = random.Shuffled(one.Hits) }));

        Assert.Equal(Rank(model, rankings), Rank(model, shuffled));
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_top_is_the_start_of_the_whole_order(string kind) => Check(kind, (model, rankings, random) =>
    {
        int top = random.Next(45);

        Assert.Equal(Rank(model, rankings).Take(top), model.Rank<string>(rankings.ToRankings(), top));
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Explain_gives_the_same_hits_with_each_rankers_rank(string kind) => Check(kind, (model, rankings, _) =>
    {
        ExplainedHit<string>[] hits = model.Explain<string>(rankings.ToRankings(), top: 12);
        bool remembersDistances = model.ToJson().Contains("lowerIsBetter", StringComparison.Ordinal);

        Assert.Equal(Rank(model, rankings).Take(12), hits.Select(hit => new Hit<string>(hit.Item, hit.Id, hit.Score)));
        Assert.Equal(
            hits.SelectMany(hit => rankings.Select(ranking => (ranking.Ranker, RankIn(ranking, hit.Id)))),
            hits.SelectMany(hit => hit.Shares).Select(share => (share.Ranker, share.Rank)));

        // The sum fails only if no ranker is credited with a score. ExplanationTests checks the split.
        Expect.Close(hits.Select(hit => hit.Score), hits.Select(hit => hit.Shares.Sum(share => share.Score)));
        Assert.All(hits.SelectMany(hit => hit.Shares), share => Assert.InRange(share.Score, 0, 1));

        int? RankIn(PlainRanking ranking, string id)
        {
            bool isKnownDistance = ranking is { Ranker: "r2", Kind: ScoreKind.HigherIsBetter } && remembersDistances;
            return (isKnownDistance ? ranking with { Kind = ScoreKind.LowerIsBetter } : ranking).Places()
                .Where(place => place.Id == id).Select(place => (int?)place.Rank).SingleOrDefault();
        }
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Shares_sum_to_the_score_even_if_only_a_new_ranker_lists_anything(string kind)
    {
        PlainRanking[] rankings = [PlainRanking.Ordered("r0", ""), PlainRanking.Ordered("new", "a b")];

        ExplainedHit<string>[] hits = Open(kind).Explain<string>(rankings.ToRankings());

        Assert.Equal(2, hits.Length);
        Expect.Close(hits.Select(hit => hit.Score), hits.Select(hit => hit.Shares.Sum(share => share.Score)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Many_threads_get_what_one_does(string kind)
    {
        Model model = Open(kind);
        PlainRanking[][] queries = Seeded.Many(50, seed => new Random(seed).Rankings());
        Hit<string>[][] expected = [.. queries.Select(query => Rank(model, query))];

        Assert.All(
            Enumerable.Range(0, 2000).AsParallel().WithDegreeOfParallelism(8)
                .Select(i => Rank(model, queries[i % 50]).SequenceEqual(expected[i % 50])),
            Assert.True);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_callers_delegate_may_rank_too(string kind) => Check(kind, (model, rankings, _) =>
    {
        PlainRanking outer = PlainRanking.Ordered("r0", "a b c");

        Assert.Equal(Rank(model, [outer]), model.Rank([Ranking.Ordered("r0", outer.Hits, IdOf, IdOf)]));

        string IdOf((string Id, double Score) hit)
        {
            Rank(model, rankings);
            return hit.Id;
        }
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_rankings_give_no_hits(string kind) => Assert.Empty(Rank(Open(kind), []));

    private static Model Open(string kind)
    {
        if (!Recipes.TryGetValue(kind, out Recipe? recipe))
        {
            return SampleModels.Open(kind);
        }

        var profiles = SampleModels.Open("additive").Profiles!;
        var estimates = profiles.Keys.ToDictionary(ranker => ranker, double[] (_) => [1, 0.2, 0.0001, 0, 0.5]);
        return (recipe.Method.IsTrained ? recipe with { Estimates = estimates, TunedOn = profiles } : recipe).ToModel();
    }

    private static void Check(string kind, Action<Model, PlainRanking[], Random> property)
    {
        Model model = Open(kind);
        Seeded.Check(random => property(model, random.Rankings(), random));
    }

    private static Hit<string>[] Rank(Model model, PlainRanking[] rankings) => model.Rank<string>(rankings.ToRankings());

    private static void AssertWellFormed(Model model, PlainRanking[] rankings)
    {
        Hit<string>[] hits = Rank(model, rankings);

        Assert.Equal(
            rankings.SelectMany(ranking => ranking.Hits).Select(hit => hit.Id).Distinct().Order(StringComparer.Ordinal),
            hits.Select(hit => hit.Id).Order(StringComparer.Ordinal));
        Assert.All(hits, (hit, place) => Assert.InRange(hit.Score, 0, place == 0 ? 1 : hits[place - 1].Score));
    }
}
