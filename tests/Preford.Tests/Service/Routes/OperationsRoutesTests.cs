using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;

namespace Preford.Tests.Service.Routes;

public sealed partial class OperationsRoutesTests(RouteTest.SharedService shared) : RouteTest(shared)
{
    [Fact]
    public async Task A_new_service_is_healthy_and_ready()
    {
        Assert.Equal("""{"status":"ok"}""", (await Service.GetAsync("/healthz")).Succeeded().Text);
        Assert.Equal(
            """{"status":"ready","database":"up","learning":true}""", (await Service.GetAsync("/readyz")).Succeeded().Text);
    }

    [Fact]
    public async Task OpenAPI_describes_every_route_with_its_key_and_its_problems()
    {
        Reply document = await Service.GetAsync("/openapi/v1.json");
        RouteEndpoint[] routes =
        [
            .. Service.Part<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
                .Where(route => route.RoutePattern.RawText!.StartsWith("/v1", StringComparison.Ordinal)),
        ];

        Assert.NotEmpty(routes);
        Assert.All(routes, route =>
        {
            string method = route.Metadata.GetMetadata<HttpMethodMetadata>()!.HttpMethods[0].ToLowerInvariant();
            var operation = document.Json("paths", route.RoutePattern.RawText!.TrimEnd('/'), method);
            Assert.NotEmpty(operation.GetProperty("summary").GetString()!);
            Assert.Equal(1, operation.GetProperty("security").GetArrayLength());
            Assert.Contains("application/problem+json", operation.GetProperty("responses").GetProperty("400").GetRawText());
        });
        Assert.Contains("RankRequest", document.Json("paths", "/v1/rank", "post", "requestBody").GetRawText());
        Assert.Equal(
            "id", Assert.Single(document.Json("components", "schemas", "GivenHit", "required").EnumerateArray()).ToString());
        Assert.NotEmpty(Reference().Matches(document.Text));
        Assert.All(Reference().Matches(document.Text), match => document.Json(match.Groups[1].Value.Split('/')));
    }

    [Fact]
    public async Task Metrics_tell_of_models_and_routes_and_hold_no_id()
    {
        await TeachAsync("up", times: 3);

        string metrics = (await Service.GetAsync("/metrics")).Succeeded().Text;

        Assert.Matches($"preford_model_learned{{[^}}]*model=\"{Name}\"[^}}]*}} 3\\b", metrics);
        Assert.Matches("http_server_request_duration_seconds_count{[^}]*http_route=\"/v1/rank\"", metrics);
        Assert.DoesNotContain("\"d00\"", metrics);
    }

    [GeneratedRegex("\"\\$ref\": \"#/([^\"]+)\"")]
    private static partial Regex Reference();
}
