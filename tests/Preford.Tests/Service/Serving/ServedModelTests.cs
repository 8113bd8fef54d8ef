using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Service.Routes;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Serving;

/// <summary>The service chooses its fallback, and reads distances, as the library does.</summary>
public sealed class ServedModelTests(RouteTest.SharedService shared) : RouteTest(shared)
{
    // By the scores a leads by far, but two of the three rankers put b above it.
    private static readonly PlainRanking[] Split =
    [
        PlainRanking.Scored("x", ("a", 100), ("c", 2), ("b", 1)),
        PlainRanking.Scored("y", ("b", 100), ("a", 99), ("c", 0)),
        PlainRanking.Scored("z", ("b", 100), ("a", 99), ("c", 0)),
    ];

    private static readonly PlainRanking Dense = PlainRanking.Scored("dense", ("high", 9), ("middle", 5), ("low", 1));

    [Theory]
    [InlineData("hedge", 0, "b")]
    [InlineData("hedge", 1, "b")]
    [InlineData("online", 0, "a")]
    [InlineData("online", 1, "a")]
    public async Task A_model_that_knows_none_of_the_rankers_falls_back_to_its_learners_untrained_one(
        string learner, int impressionsOfOtherRankers, string first)
    {
        (await Service.PostAsync("/v1/models", new { Name, learner })).Succeeded();
        await TeachAsync("up", impressionsOfOtherRankers);
        OnlineLearner library = learner == "hedge" ? OnlineLearner.Hedge() : OnlineLearner.Additive();

        Reply page = await RankAsync(Split, new { explore = false });

        Assert.Equal(first, page.Ids[0]);
        Assert.Equal(
            library.Rank<string>(Split.ToRankings(), explore: false).Hits.Select(hit => (hit.Id, hit.Score)),
            page.Ids.Zip(Scores(page)));
    }

    [Fact]
    public async Task Each_learned_model_reads_distances_its_own_way()
    {
        await UploadAsync(Trained(ScoreKind.LowerIsBetter));
        await UploadAsync(Trained(ScoreKind.HigherIsBetter));
        await InterleaveAsync(new { version = 1, share = 1 });

        Reply own = await RankAsync([Dense], new { explore = false });
        Reply mixed = await RankAsync([Dense], new { top = 2, explain = true });

        Assert.Equal(["high", "middle", "low"], own.Ids);
        Assert.Equal([("high", "learner"), ("low", "incumbent")], mixed.Ids.Zip(Teams(mixed)).Order());
        Assert.Equal(
            [1, 0.5],
            mixed.Json("items").EnumerateArray().Select(hit => hit.GetProperty("shares")[0].GetProperty("score").GetDouble()));
    }

    [Fact]
    public async Task A_fixed_formula_reads_distances_as_the_learned_model_does()
    {
        await UploadAsync(Trained(ScoreKind.LowerIsBetter));
        await InterleaveAsync(new { incumbent = "rrf", share = 1 });

        Reply page = await RankAsync([Dense], new { explain = true });

        Assert.Equal("interleaving", page.Json("source").GetString());
        Assert.Equal([("low", null), ("middle", null), ("high", null)], page.Ids.Zip(Teams(page)));
    }

    private static Model Trained(ScoreKind kind)
    {
        Dictionary<string, double> grades = new() { [kind == ScoreKind.LowerIsBetter ? "low" : "high"] = 1 };
        return Learner.Additive([Example.Judged([(Dense with { Kind = kind }).ToRanking()], grades)]);
    }

    private static IEnumerable<string?> Teams(Reply page) =>
        page.Json("items").EnumerateArray().Select(hit => hit.TryGetProperty("team", out var team) ? team.GetString() : null);

    private async Task InterleaveAsync(object request) =>
        (await Service.PutAsync($"{ModelPath}/interleaving", request)).Succeeded();
}
