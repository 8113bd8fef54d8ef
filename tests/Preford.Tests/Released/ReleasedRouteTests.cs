using System.Text.Json;
using Preford.Tests.Service;
using Preford.Tests.Service.Pages;

namespace Preford.Tests.Released;

public sealed class ReleasedRouteTests
{
    private const string Rankings = """
        "rankings": {
          "keyword": [{"id": "a", "score": 3, "title": "passed over"}, {"id": "b", "score": 2}, {"id": "c", "score": 1}],
          "vector": [{"id": "c", "score": 0.1}, {"id": "d", "score": 0.2}, {"id": "b", "score": 0.4}],
          "title": [{"id": "b"}, {"id": "a"}]
        },
        "model": "shop", "context": "sku", "lowerIsBetter": ["vector"]
        """;

    [Fact]
    public async Task Every_released_route_parameter_and_member_is_described_with_its_type()
    {
        await using Site site = await Site.StartAsync(documents: Site.Pools);
        JsonElement document = (await site.Service.GetAsync("/openapi/v1.json")).Json();

        ReleaseRecord.AssertKept(
            "openapi.txt",
            [
                .. from path in document.GetProperty("paths").EnumerateObject()
                   from method in path.Value.EnumerateObject()
                   from fact in FactsOf(method.Value, document.GetProperty("components").GetProperty("schemas"))
                   select $"{method.Name.ToUpperInvariant()} {path.Name}{ReleaseRecord.Separator}{fact}",
            ]);
    }

    [Fact]
    public async Task Every_released_request_is_answered_with_the_released_status_and_keys()
    {
        await using Site site = await Site.StartAsync(hasKeys: true, documents: Site.Pools);
        List<string> facts = [];

        await Call("POST /v1/models", """{"name": "shop", "learner": "online", "exploration": 0.5}""");
        await Call("POST /v1/models", """{"name": "paper", "learner": "hedge", "beta": 0.8, "unlisted": "abstain"}""");
        await Call("POST /v1/models", """{"name": "paper"}""");
        string first = (await Rank("""  "top": 2, "explain": true, "explore": false """)).Impression;
        await Rank($"""  "top": 2, "impression": "{first}", "offset": 2 """);
        await Feedback((await Rank("""  "top": 4 """)).Impression);
        await Call("PUT /v1/models/shop/interleaving", """{"incumbent": "ranker", "ranker": "title"}""");
        await Call("PUT /v1/models/shop/interleaving", """{"incumbent": "version", "version": 1}""");
        await Call("PUT /v1/models/shop/interleaving", """{"incumbent": "rrf", "share": 1}""");
        string drafted = (await Rank("""  "top": 4, "explain": true """)).Impression;
        await Feedback(drafted);
        await Call($"GET /v1/impressions/{drafted}", route: "GET /v1/impressions/ID");
        await Call("GET /v1/models/shop/impressions?limit=5&withFeedback=true");
        await Call("GET /v1/models/shop/versions");
        await Call("GET /v1/models/shop/traffic");
        await Call("GET /v1/models/shop");
        await Call("GET /v1/models");
        await Call("DELETE /v1/models/shop/interleaving");
        await Call("GET /v1/models/shop/file?version=1");
        await Call("PUT /v1/models/shop/file", (await Call("GET /v1/models/shop/file")).Text);
        await Call("POST /v1/models/shop/freeze");
        await Call("POST /v1/models/shop/unfreeze");
        await Call("POST /v1/models/shop/rollback", """{"version": 1}""");
        await Call("DELETE /v1/models/paper");
        await Call("GET /v1/models/paper");
        await Call("POST /v1/rank", "{}");
        string found = (await Call("POST /v1/search", """{"query": "pool", "top": 2, "explore": false}""")).Impression;
        (await Call("POST /v1/search", $$"""{"query": "pool", "impression": "{{found}}", "offset": 2}""")).Succeeded();
        foreach (string path in new[] { "v1/search", "v1/search/document?id=body-1", "healthz", "readyz", "", "search" })
        {
            await Call($"GET /{path}");
        }

        facts.AddRange((await Call("GET /metrics")).Text.Split('\n')
            .Where(line => line.StartsWith("# TYPE preford_", StringComparison.Ordinal))
            .Select(line => $"GET /metrics{ReleaseRecord.Separator}{line[2..]}"));

        ReleaseRecord.AssertKept("routes.txt", facts);

        async Task<Reply> Rank(string members) => (await Call("POST /v1/rank", $"{{{Rankings}, {members}}}")).Succeeded();

        async Task Feedback(string impression)
        {
            string body = $$"""
                {"impression": "{{impression}}", "clicked": ["d", "z"], "pairs": [{"winner": "c", "loser": "a"}], "done": true}
                """;
            (await Call("POST /v1/feedback", body)).Succeeded();
            await site.Service.LearnAsync("shop");
        }

        // The rank key is tried first, so that the record also says which routes need the admin key.
        async Task<Reply> Call(string request, string? body = null, string? route = null)
        {
            (HttpMethod method, string path) = (new(request.Split(' ')[0]), request.Split(' ')[1]);
            Reply reply = await site.Service.SendAsync(
                method, path, body, message => message.Headers.Authorization = new("Bearer", Site.RankKey));
            bool needsAdmin = (int)reply.Status == 403;
            reply = needsAdmin ? await site.Service.SendAsync(method, path, body) : reply;
            bool isJson = reply.MediaType?.EndsWith("json", StringComparison.Ordinal) == true;
            IEnumerable<string> keys = isJson ? ReleaseRecord.KeysOf(JsonElement.Parse(reply.Text)) : [];
            facts.AddRange(keys.Prepend($"{(needsAdmin ? "admin" : "rank")} key, {reply.MediaType ?? "no body"}")
                .Select(fact => $"{route ?? request} {(int)reply.Status}{ReleaseRecord.Separator}{fact}"));
            return reply;
        }
    }

    private static IEnumerable<string> FactsOf(JsonElement operation, JsonElement schemas)
    {
        IEnumerable<string> parameters =
            from parameter in Items(operation, "parameters")
            let name = $"{parameter.GetProperty("in")} {parameter.GetProperty("name")}"
            from fact in Shape(parameter.GetProperty("schema"), name)
                .Concat(parameter.TryGetProperty("required", out _) ? [] : [$"{name} optional"])
            select fact;
        IEnumerable<string> request = operation.TryGetProperty("requestBody", out JsonElement body) ? Body(body, "request") : [];
        IEnumerable<string> responses = Members(operation, "responses")
            .SelectMany(response => Body(response.Value, response.Name).Prepend(response.Name));
        return [.. Items(operation, "operationId").Select(id => $"id {id}"), .. parameters, .. request, .. responses];

        IEnumerable<string> Body(JsonElement body, string name) =>
            Members(body, "content").SelectMany(media => Shape(media.Value.GetProperty("schema"), $"{name} $"));

        // The names of schemas are those of internal types, so references are followed and not recorded.
        IEnumerable<string> Shape(JsonElement schema, string path) =>
        [
            .. Items(schema, "$ref").SelectMany(to => Shape(schemas.GetProperty(to.GetString()!.Split('/')[^1]), path)),
            .. Items(schema, "oneOf").SelectMany(choice => Shape(choice, path)),
            .. Items(schema, "type").Select(type => $"{path} {type}"),
            .. Items(schema, "enum").Select(value => $"{path} = {value.GetRawText()}"),
            .. Items(schema, "items").SelectMany(item => Shape(item, $"{path}[]")),
            .. Items(schema, "additionalProperties").Where(value => value.ValueKind == JsonValueKind.Object)
                .SelectMany(value => Shape(value, $"{path}.*")),
            .. Members(schema, "properties").SelectMany(member => Shape(member.Value, $"{path}.{member.Name}")),

            // A request must not need more than it did, nor a response promise less.
            .. from member in Members(schema, "properties")
               let isRequired = Items(schema, "required").Any(name => name.ValueEquals(member.Name))
               where isRequired != path.StartsWith("request", StringComparison.Ordinal)
               select $"{path}.{member.Name} {(isRequired ? "always" : "optional")}",
        ];
    }

    /// <summary>A member's elements, or the member itself if it is no array, or nothing if it is missing.</summary>
    private static JsonElement[] Items(JsonElement owner, string name) =>
        !owner.TryGetProperty(name, out JsonElement value) ? []
        : value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()]
        : [value];

    private static IEnumerable<JsonProperty> Members(JsonElement owner, string name) =>
        Items(owner, name).SelectMany(value => value.EnumerateObject());
}
