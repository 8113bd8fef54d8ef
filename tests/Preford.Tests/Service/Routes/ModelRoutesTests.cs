using System.Net;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Tests.Models;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Routes;

public sealed class ModelRoutesTests(RouteTest.SharedService shared) : RouteTest(shared)
{
    [Fact]
    public async Task A_model_is_created_once_with_its_learner_and_listed()
    {
        Reply created = await Service.PostAsync("/v1/models", new { Name, learner = "hedge", beta = 0.9, unlisted = "abstain" });
        (await Service.PostAsync("/v1/models", new { Name })).Refused(409, "already");
        await TeachAsync("up", times: 1);

        Assert.Equal((HttpStatusCode.Created, ModelPath), (created.Status, created.Headers.Location?.ToString()));
        Assert.Matches("(?s)\"kind\": \"hedge\".*\"beta\": 0.9,.*\"abstain\"", await DownloadAsync());
        Assert.Contains(
            (await Service.GetAsync("/v1/models")).Json("models").EnumerateArray(),
            model => model.GetProperty("name").ValueEquals(Name) && model.GetProperty("learner").ValueEquals("hedge"));
    }

    [Theory]
    [InlineData("\"learner\": \"best\"", "online, hedge")]
    [InlineData("\"learner\": \"none\"", "upload")]
    [InlineData("\"beta\": 0.5", "for the learner hedge")]
    [InlineData("\"exploration\": -1", "-1")]
    [InlineData("\"exploration\": 1e999", "100")]
    [InlineData("\"learner\": \"hedge\", \"beta\": 1.5", "1.5")]
    [InlineData("\"learner\": \"hedge\", \"exploration\": 1", "does not explore")]
    public async Task Bad_settings_make_no_model(string settings, string phrase)
    {
        (await Service.PostAsync("/v1/models", $$"""{"name": "{{Name}}", {{settings}}}""")).Refused(400, phrase);
        (await Service.GetAsync(ModelPath)).Refused(404, Name);
    }

    [Theory]
    [InlineData("additive", "online")]
    [InlineData("contexts", "online")]
    [InlineData("hedge", "hedge")]
    [InlineData("rrf", "none")]
    [InlineData("combsum", "none")]
    [InlineData("condorcet", "none")]
    [InlineData("trained", "none")]
    [InlineData("blend", "none")]
    [InlineData("untrained", "online")]
    public async Task An_upload_ranks_at_once_downloads_exactly_and_learns_on_unless_it_is_a_formula(string kind, string learner)
    {
        Model model = kind switch
        {
            "additive" => Learner.Additive(SyntheticQueries.Make(10, seed: 1), TestContext.Current.CancellationToken),
            "contexts" => Taught(OnlineLearner.Additive(), "sku"),
            "hedge" => Taught(OnlineLearner.Hedge(), null),
            "rrf" => Model.Rrf(new Dictionary<string, double> { ["good"] = 2 }, k: 5),
            "combsum" => Model.CombSum(),
            "condorcet" => Model.Named("condorcet"),
            "trained" => Model.FromJson(SampleModels.Text(kind).Replace("\"r0\"", "\"good\"", StringComparison.Ordinal)),
            "blend" => Model.Blend(new Dictionary<string, double> { ["good"] = 2 }),
            _ => OnlineLearner.Additive().Model,
        };

        Assert.Equal(learner, (await UploadAsync(model)).Json("learner").GetString());
        Reply page = await RankAsync(Rankings(), new { explore = false, context = "sku" });

        Assert.Equal(model.ToJson(), await DownloadAsync());
        Assert.Equal(model.For("sku").Rank<string>(Rankings().ToRankings(), 10).Select(hit => hit.Score), Scores(page));
        await ClickAsync(page, page.Ids[5]);
        await Service.LearnAsync(Name);
        string after = await DownloadAsync();
        Assert.Equal(learner == "none", model.ToJson() == after);

        // The file also changes with the rankers' profiles, so the weights are checked apart.
        Assert.Equal(learner == "none", Lead(Model.FromJson(after)) == Lead(model));

        static double Lead(Model model) =>
            Math.Round(model.RankerShares.GetValueOrDefault("good") - model.RankerShares.GetValueOrDefault("noise"), 9);

        static PlainRanking[] Rankings() => [Listing("good", Items(20)), Listing("noise", Items(25).Reverse())];

        static Model Taught(OnlineLearner learner, string? context)
        {
            learner.Learn(learner.Rank<string>(Rankings().ToRankings(), top: 25, context: context), ["d00", "d01"]);
            return learner.Model;
        }
    }

    [Theory]
    [InlineData("{}", "Preford model")]
    [InlineData("[1", "The body")]
    [InlineData("""{"format": "preford-model", "version": 99}""", "99")]
    [InlineData("""{"format": "preford-model", "version": 1, "kind": "forest"}""", "kind")]
    public async Task A_bad_upload_makes_no_model_and_changes_none(string file, string phrase)
    {
        (await Service.PutAsync($"{ModelPath}/file", file)).Refused(400, phrase);
        (await Service.GetAsync(ModelPath)).Refused(404);
        await UploadAsync(Model.Rrf());

        (await Service.PutAsync($"{ModelPath}/file", file)).Refused(400, phrase);

        Assert.Equal(Model.Rrf().ToJson(), await DownloadAsync());
    }

    [Fact]
    public async Task A_frozen_model_counts_clicks_but_neither_learns_nor_explores()
    {
        await TeachAsync("up", times: 1);
        Assert.True((await Service.PostAsync($"{ModelPath}/freeze")).Json("frozen").GetBoolean());
        string frozen = await DownloadAsync();

        Reply status = await TeachAsync("down", times: 3);

        Assert.Equal((1, 4), (status.Json("impressionsLearned").GetInt32(), status.Json("impressionsClicked").GetInt32()));
        Assert.Equal(frozen, await DownloadAsync());
        Assert.Equal(Scores(await RankAsync(Opposed, new { explore = false })), Scores(await RankAsync(Opposed)));
        (await Service.PostAsync($"{ModelPath}/unfreeze")).Succeeded();
        Assert.Equal(2, (await TeachAsync("down", times: 1)).Json("impressionsLearned").GetInt64());
    }

    [Fact]
    public async Task A_rollback_is_a_new_version_equal_to_an_earlier_one_and_can_itself_be_undone()
    {
        await TeachAsync("up", times: 2);
        string early = await DownloadAsync();
        await TeachAsync("down", times: 3);
        string late = await DownloadAsync();

        Reply status = await Service.PostAsync($"{ModelPath}/rollback", new { version = 2 });

        Assert.Equal((6, 2), (status.Json("version").GetInt32(), status.Json("impressionsLearned").GetInt32()));
        Assert.NotEqual(early, late);
        Assert.Equal(
            [early, early, late],
            [await DownloadAsync(), await DownloadAsync("?version=2"), await DownloadAsync("?version=5")]);
        (await Service.PostAsync($"{ModelPath}/rollback", new { version = 5 })).Succeeded();
        Assert.Equal(late, await DownloadAsync());
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(2)]
    public async Task A_version_that_never_was_is_answered_with_those_that_are(int version)
    {
        await UploadAsync(Model.Rrf());

        (await Service.PostAsync($"{ModelPath}/rollback", new { version })).Refused(404, "from 0 to 1");
        (await Service.GetAsync($"{ModelPath}/file?version={version}")).Refused(404, "from 0 to 1");
    }

    [Fact]
    public async Task A_model_made_again_under_a_deleted_name_inherits_nothing()
    {
        await TeachAsync("up");
        Reply old = await RankAsync(Opposed);

        Assert.Equal(HttpStatusCode.NoContent, (await Service.DeleteAsync(ModelPath)).Status);
        (await Service.GetAsync(ModelPath)).Refused(404);
        (await Service.PostAsync("/v1/models", new { Name })).Succeeded();
        await Service.PostAsync("/v1/feedback", new { old.Impression, clicked = old.Ids[..1], done = true });

        Reply status = await Service.LearnAsync(Name);
        Assert.Equal((0, 0), (status.Json("version").GetInt32(), status.Json("impressionsShown").GetInt32()));
        Assert.Equal(Model.Blend().ToJson(), await DownloadAsync());
        (await Service.GetAsync($"/v1/impressions/{old.Impression}")).Refused(404);
    }

    [Theory]
    [InlineData("GET", "")]
    [InlineData("DELETE", "")]
    [InlineData("GET", "/file")]
    [InlineData("GET", "/file?version=0")]
    [InlineData("GET", "/versions")]
    [InlineData("GET", "/traffic")]
    [InlineData("GET", "/impressions")]
    [InlineData("POST", "/freeze")]
    [InlineData("POST", "/unfreeze")]
    [InlineData("POST", "/rollback")]
    [InlineData("PUT", "/interleaving")]
    [InlineData("DELETE", "/interleaving")]
    public async Task A_missing_model_is_not_found(string method, string route) =>
        (await Service.SendAsync(new(method), ModelPath + route, new { version = 0 })).Refused(404, "no model", Name);

    [Fact]
    public async Task Past_the_limit_no_route_makes_a_model_until_one_is_deleted()
    {
        await using RunningService service = await RunningService.StartAsync(options => options.MaxModels = 2);
        Reply[] firstUses = await Task.WhenAll(Seeded.Many(6, call => UseAsync($"m{call % 2}")));

        Assert.All(firstUses, reply => reply.Succeeded());
        (await UseAsync("third")).Refused(409, "the limit is 2", "--max-models");
        (await service.PostAsync("/v1/models", new { name = "third" })).Refused(409, "--max-models");
        (await service.PutAsync("/v1/models/third/file", Model.Rrf().ToJson())).Refused(409, "--max-models");
        (await service.DeleteAsync("/v1/models/m0")).Succeeded();
        (await UseAsync("third")).Succeeded();

        Task<Reply> UseAsync(string model) => service.PostAsync("/v1/rank", new { model, rankings = new { a = Items(0) } });
    }
}
