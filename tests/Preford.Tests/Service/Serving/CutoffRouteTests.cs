using System.Text.Json;
using Preford.Tests.Models.Probabilities;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Serving;

public sealed class CutoffRouteTests
{
    [Fact]
    public async Task An_uploaded_model_gives_the_librarys_probabilities_cuts_by_them_and_keeps_them_as_it_learns()
    {
        await using RunningService service = await RunningService.StartAsync();
        (await service.PostAsync("/v1/models", new { name = "default" })).Succeeded();
        (await service.PutAsync("/v1/models/default/file", JsonElement.Parse(Calibrated.Model.ToJson()))).Succeeded();
        var hits = Calibrated.Model.Rank(Calibrated.QueryOf("q001") with { Cutoffs = new() { Recall = 0.5 } });

        Reply page = await service.PostAsync("/v1/rank", new { rankings = Rankings(1), recall = 0.5, top = 50, explore = false });
        (await service.PostAsync("/v1/feedback",
            new { impression = page.Impression, clicked = new[] { page.Ids[^1] }, done = true })).Succeeded();
        await service.LearnAsync("default");
        Reply empty = await service.PostAsync("/v1/rank", new { rankings = Rankings(1), minProbability = 1 });
        Reply scaled = await service.PostAsync("/v1/rank", new { rankings = Rankings(100) });

        Assert.Equal(hits.Select(hit => hit.Id), page.Ids);
        Expect.Close(hits.Select(hit => hit.Probability!.Value), page.Json("items").EnumerateArray()
            .Select(hit => hit.GetProperty("probability").GetDouble()));
        Assert.Equal(Calibrated.Model.ChanceOfAny(hits), page.Json("anyRelevant").GetDouble(), 1e-9);
        Assert.Equal((0, 0), (empty.Ids.Length, empty.Json("anyRelevant").GetDouble()));
        Assert.Contains("scores go from", scaled.Json("warnings")[0].GetString());

        Reply partial = await service.PostAsync("/v1/rank", new { rankings = new { keyword = new[] { new { id = "a" } } } });
        Assert.Equal(3, partial.Json("warnings").EnumerateArray().Count(one => one.GetString()!.Contains("scores are missing")));

        static object Rankings(double scale) => Calibrated.Runs.Runs.ToDictionary(
            run => run.Ranker, run => run.GetRanking("q001").Select(hit => new { id = hit.Id, score = scale * hit.Score }));
    }

    [Theory]
    [InlineData("""  "maxPerGroup": 1, "groupPrefix": "#"  """, "a#1 b#1")]
    [InlineData("""  "maxPerGroup": 1, "groups": {"a#1": "x", "b#1": "x"}  """, "a#1 a#2")]
    [InlineData("""  "maxPerGroup": 1, "groups": {"a#1": "", "a#2": ""}  """, "a#1 a#2 b#1")]
    [InlineData("""  "budget": 5, "costs": {"a#1": 3, "a#2": 3, "b#1": 1}  """, "a#1")]
    [InlineData("""  "budget": 5, "costs": {"a#1": 3}  """, "costs lacks")]
    [InlineData("""  "budget": 5  """, "together with costs")]
    [InlineData("""  "recall": 0.8  """, "no probabilities")]
    public async Task Budgets_and_caps_need_no_calibration_and_a_rule_that_lacks_something_is_refused(
        string rules, string expected)
    {
        await using RunningService service = await RunningService.StartAsync();
        const string Rankings = """{"dense": [{"id": "a#1"}, {"id": "a#2"}, {"id": "b#1"}]}""";

        Reply reply = await service.PostAsync(
            "/v1/rank", JsonElement.Parse($$"""{"rankings": {{Rankings}}, "explore": false, {{rules}} }"""));

        if (expected.Contains('#'))
        {
            Assert.Equal(expected, string.Join(' ', reply.Ids));
        }
        else
        {
            reply.Refused(400, expected);
        }
    }
}
