using System.Text;

namespace Preford.Tests.Service.Routes;

public sealed class BadInputTests(RouteTest.SharedService shared) : RouteTest(shared)
{
    private const string Good = """{"model": "good", "rankings": {"a": [{"id": "é"}]}}""";

    [Theory]
    [InlineData("", "empty")]
    [InlineData("null", "JSON object")]
    [InlineData("[]", "The body is []")]
    [InlineData("model=shop", "not JSON")]
    [InlineData("{\n'top': 1,}", "line 2, byte 10 is at \"}\"")]
    [InlineData("{'top': 1} {}", "not JSON")]
    [InlineData("{'rankings': {'a': [{'id': 'x'", "is its end")]
    [InlineData("{}", "rankings has 0 rankers")]
    [InlineData("{'ranking': {}}", "no member ranking")]
    [InlineData("{'Top': 1}", "no member Top")]
    [InlineData("{'top': '10'}", "top is \"10\"")]
    [InlineData("{'top': 1.5}", "whole number")]
    [InlineData("{'top': 99999999999}", "top is 99999999999")]
    [InlineData("{'explain': 1}", "true or false")]
    [InlineData("{'rankings': [['x']]}", "Give an object")]
    [InlineData("{'rankings': {'a': null}}", "rankings.a is null")]
    [InlineData("{'rankings': {'a': [], 'a': []}}", "rankings.a is given twice")]
    [InlineData("{'rankings': {'a': ['x']}}", "rankings.a[0] is \"x\"")]
    [InlineData("{'rankings': {'a': [null]}}", "rankings.a[0] is null")]
    [InlineData("{'rankings': {'a': [{'doc': 'x'}]}}", "rankings.a[0].id is missing")]
    [InlineData("{'rankings': {'a': [{'id': 7}, {'id': 7.0}]}}", "rankings.a[1].id is 7.0. Give a string, or an integer")]
    [InlineData("{'rankings': {'a': [{'id': 1e21}]}}", "rankings.a[0].id is 1e21")]
    [InlineData("{'rankings': {'a': [{'id': null}]}, 'top': true}", "top is true")]
    [InlineData("{'rankings': {'a': [{'id': '\\ud83d'}]}}", "surrogate")]
    [InlineData("{'rankings': {'a': [{'id': 'x', 'score': NaN}]}}", "at \"NaN")]
    [InlineData("{'rankings': {'a': [{'id': 'x', 'score': '0,5'}]}}", "rankings.a[0].score is \"0,5\"")]
    [InlineData("{'rankings': {'a': [{'id': 'x', 'score': 1e999}]}}", "rankings.a[0].score")]
    [InlineData("{'rankings': {'a': [{'id': 'x', 'score': 1}, {'id': 'y'}]}}", "rankings.a[1] has no score")]
    [InlineData("{'rankings': {'a': [{'id': 'x'}, {'id': 'y', 'score': 1}]}}", "rankings.a[1] has a score")]
    [InlineData("{'rankings': {'a': []}, 'lowerIsBetter': ['b']}", "the rankers are a")]
    [InlineData("{'rankings': {'a': []}, 'model': '../x'}", "\"../x\"")]
    public async Task A_bad_rank_body_is_told_its_fault_and_makes_no_model(string body, string phrase)
    {
        (await Service.PostAsync("/v1/rank", body.Replace('\'', '"'))).Refused(400, phrase);
        (await Service.GetAsync("/v1/models/default")).Refused(404);
    }

    [Theory]
    [InlineData("/v1/feedback", "{'clicked': ['a']}", "impression is missing")]
    [InlineData("/v1/feedback", "{'impression': 'i', 'clicks': ['a']}", "no member clicks")]
    [InlineData("/v1/feedback", "{'impression': 'i', 'clicked': 'a'}", "Give an array")]
    [InlineData("/v1/feedback", "{'impression': 'i', 'clicked': [null]}", "clicked[0] is missing")]
    [InlineData("/v1/feedback", "{'impression': 'i', 'pairs': [['a', 'b']]}", "winner, loser")]
    [InlineData("/v1/feedback", "{'impression': 'i', 'pairs': [{'winner': 'a'}]}", "pairs[0].loser is missing")]
    [InlineData("/v1/feedback", "{'impression': 'i', 'pairs': [{'winner': 'a', 'loser': 'a'}]}", "over itself")]
    [InlineData("/v1/feedback", "{'impression': 'i', 'pairs': [{'winner': 7, 'loser': '7'}]}", "over itself")]
    [InlineData("/v1/feedback", "{'impression': 'i', 'clicked': [7, 1.5]}", "clicked[1] is 1.5")]
    [InlineData("/v1/models", "{}", "name")]
    [InlineData("/v1/models", "{'name': 'm', 'learner': 1}", "learner is 1")]
    [InlineData("/v1/models/m/rollback", "{}", "version is missing")]
    public async Task Other_bad_bodies_are_told_their_fault(string path, string body, string phrase) =>
        (await Service.PostAsync(path, body.Replace('\'', '"'))).Refused(400, phrase);

    [Theory]
    [InlineData("impressions?limit=x", "limit is \"x\". Give a whole number")]
    [InlineData("impressions?limit=", "limit is \"\"")]
    [InlineData("impressions?limit=1&limit=2", "limit is \"1,2\"")]
    [InlineData("impressions?limit=1&withFeedback=yes", "withFeedback is \"yes\". Give true or false")]
    [InlineData("file?version=1.5", "version is \"1.5\". Give a whole number")]
    [InlineData("file?version=", "version is \"\"")]
    public async Task A_bad_query_parameter_is_named(string route, string phrase) =>
        (await Service.GetAsync($"{ModelPath}/{route}")).Refused(400, phrase);

    [Fact]
    public async Task Deep_nesting_is_refused() =>
        (await Service.PostAsync("/v1/rank", $"{{\"rankings\": {new string('[', 100_000)}")).Refused(400);

    [Fact]
    public async Task A_body_is_UTF_8_with_or_without_a_byte_order_mark()
    {
        Assert.Equal(["é"], (await SendAsync([.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Good)])).Ids);
        (await SendAsync(Encoding.Latin1.GetBytes(Good))).Refused(400, "UTF-8");
        (await SendAsync(Encoding.Unicode.GetBytes(Good))).Refused(400, "UTF-8");
        (await SendAsync(Encoding.Unicode.GetBytes("{}"))).Refused(400, "UTF-8");
    }

    [Theory]
    [InlineData("application/x-www-form-urlencoded")]
    [InlineData("text/plain")]
    [InlineData(null)]
    public async Task A_body_must_say_that_it_is_JSON(string? type) =>
        (await SendAsync(Encoding.UTF8.GetBytes(Good), type)).Refused(415, "Content-Type: application/json");

    [Fact]
    public async Task A_wrong_route_or_method_gets_problem_details_too()
    {
        (await Service.GetAsync("/v2/rank")).Refused(404, "/openapi/v1.json");
        (await Service.GetAsync("/v1/rank")).Refused(405, "POST");
    }

    private Task<Reply> SendAsync(byte[] body, string? type = "application/json") => Service.SendAsync(
        HttpMethod.Post,
        "/v1/rank",
        change: request => request.Content =
            new ByteArrayContent(body) { Headers = { ContentType = type is null ? null : new(type) } });
}
