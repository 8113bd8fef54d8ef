using System.Text.Json;
using Preford.Features;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Tests.Service;
using Preford.Tests.Service.Routes;
using Preford.Tests.Support;

namespace Preford.Tests.Extensions;

/// <summary>A feature block and a learner, each one file and one line of registration, work through the whole product.</summary>
[Collection(typeof(ChangesRegistries))]
public sealed class ExtensionTests : RouteTest, IDisposable
{
    private const int Queries = 400;

    private static readonly PlainRanking[] Kettles = [Listing("up", ["a$90", "b$50", "c$10"]), Listing("down", ["b$50", "a$90"])];

    private readonly TempFolder _folder = new();

    public ExtensionTests(SharedService shared)
        : base(shared)
    {
        BlockKind.All.Add(PriceBlock.OfPrices);
        LearnerKind.All.Add(new("first-hit", _ => new FirstHitLearner()));
    }

    private string ModelFile => _folder.PathOf("model.json");

    public void Dispose()
    {
        BlockKind.All.Remove(PriceBlock.OfPrices);
        LearnerKind.All.Remove(LearnerKind.Named("first-hit"));
        _folder.Dispose();
    }

    [Fact]
    public void A_new_block_is_learned_saved_and_explained()
    {
        ToolRun learn = LearnThatCheapIsGood();
        JsonElement saved = JsonElement.Parse(File.ReadAllText(ModelFile)).GetProperty("blocks").GetProperty("price");
        Share[] shares = SharesOfFirstHit();

        Assert.InRange(learn.Number("heldOut", "rrf"), 0, 0.6);
        Assert.InRange(learn.Number("heldOut", "learned"), 0.99, 1);
        Assert.Equal(99, saved.GetProperty("highest").GetDouble());
        Assert.Equal(0, saved.GetProperty("weights").GetProperty("dear").GetDouble());
        Assert.Equal(File.ReadAllText(ModelFile), Saved().ToJson());
        Assert.Equal(["down", "up", "price"], shares.Select(share => share.Ranker));
        Assert.Equal("price", shares.MaxBy(share => share.Score).Ranker);
    }

    [Fact]
    public void A_new_block_goes_on_learning_online_and_resumes_exactly()
    {
        LearnThatCheapIsGood();
        var learner = OnlineLearner.Additive(new() { Start = Saved(), Exploration = 0 });
        PreferDearest(learner, new(1), times: 10);
        var resumed = OnlineLearner.FromJson(learner.ToJson());

        PreferDearest(learner, new(2), times: 1000);
        PreferDearest(resumed, new(2), times: 1000);

        Assert.Equal(learner.ToJson(), resumed.ToJson());
        Assert.Equal(["c$10", "b$50", "a$90"], Saved().Rank<string>(Kettles.ToRankings()).Select(hit => hit.Id));
        Assert.Equal(["a$90", "b$50", "c$10"], learner.Model.Rank<string>(Kettles.ToRankings()).Select(hit => hit.Id));
    }

    [Fact]
    public async Task A_new_block_is_served_and_learns_from_the_services_clicks()
    {
        LearnThatCheapIsGood();
        await UploadAsync(Saved());

        Reply page = await RankAsync(Kettles, new { explore = false });
        await ClickAsync(page, "c$10");
        await Service.LearnAsync(Name);

        Assert.Equal(["c$10", "b$50", "a$90"], page.Ids);
        Assert.Equal(Saved().Rank<string>(Kettles.ToRankings()).Select(hit => hit.Score), Scores(page));
        var served = (AdditiveScorer)Model.FromJson(await DownloadAsync()).Scorer;
        Assert.Equal(["price"], served.OtherSources);
        Assert.NotEqual(((AdditiveScorer)Saved().Scorer).WeightsOf("price"), served.WeightsOf("price"));
    }

    [Fact]
    public async Task A_new_learner_is_chosen_by_name_measured_saved_explained_and_served()
    {
        ToolRun learn = Learn(rankings => rankings[0].Hits.Take(3).Select(hit => hit.Id), "--learner", "first-hit");
        await UploadAsync(Saved());

        Reply page = await RankAsync(Kettles);

        Assert.Equal("first-hit", learn.Json("learner").GetString());
        Assert.InRange(learn.Number("heldOut", "learned"), learn.Number("heldOut", "rrf") + 0.1, 1);
        Assert.InRange(Saved().RankerShares["up"], 0.7, 1);
        Assert.Equal("up", SharesOfFirstHit().MaxBy(share => share.Score).Ranker);
        Assert.Equal(["a$90", "b$50", "c$10"], page.Ids);
    }

    [Fact]
    public void A_model_with_a_block_that_is_not_registered_is_refused_by_name()
    {
        LearnThatCheapIsGood();
        BlockKind.All.Remove(PriceBlock.OfPrices);

        Assert.Contains("blocks.price.kind is \"price\"", Assert.Throws<InvalidInputException>(Saved).Message);
    }

    /// <summary>Two rankers that list twenty priced items at random.</summary>
    private static PlainRanking[] AnyRankings(Random random)
    {
        string[] ids = Seeded.Many(20, item => $"i{item}${random.Next(1, 100)}");
        return [Listing("up", random.Shuffled(ids)), Listing("down", random.Shuffled(ids))];
    }

    private static void PreferDearest(OnlineLearner learner, Random random, int times)
    {
        for (int time = 0; time < times; time++)
        {
            Impression impression = learner.Rank<string>(AnyRankings(random).ToRankings(), top: 20);
            string[] byPrice = [.. impression.Ids.OrderBy(PriceBlock.PriceOf)];
            learner.LearnPairs(impression, [(byPrice[^1], byPrice[0])]);
        }
    }

    private Model Saved() => Model.FromJson(File.ReadAllText(ModelFile));

    private Share[] SharesOfFirstHit() =>
        ToolRun.Of("explain", _folder.PathOf("runs"), "--model", ModelFile, "--query", "0", "--json")
            .Json("items")[0].GetProperty("shares").Deserialize<Share[]>(JsonSerializerOptions.Web)!;

    private ToolRun LearnThatCheapIsGood() =>
        Learn(rankings => rankings[0].Hits.Select(hit => hit.Id).OrderBy(PriceBlock.PriceOf).Take(5));

    private ToolRun Learn(Func<PlainRanking[], IEnumerable<string>> relevant, params string[] flags)
    {
        var random = new Random(0);
        PlainRanking[][] queries = Seeded.Many(Queries, _ => AnyRankings(random));
        foreach ((int number, PlainRanking first) in queries[0].Index())
        {
            var lines =
                queries.SelectMany((all, query) => all[number].Hits.Select(hit => $"{query} Q0 {hit.Id} 0 {hit.Score} t\n"));
            _folder.Write($"runs/{first.Ranker}.run", string.Concat(lines));
        }

        var judgments = queries.SelectMany((rankings, query) => relevant(rankings).Select(id => $"{query} 0 {id} 1\n"));
        string qrels = _folder.Write("qrels.txt", string.Concat(judgments));
        return ToolRun.Of(["learn", _folder.PathOf("runs"), "--qrels", qrels, "-o", ModelFile, "--json", .. flags]).Succeeded();
    }
}

/// <summary>Tests that run while no other does, since all tests share the registries.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class ChangesRegistries;
