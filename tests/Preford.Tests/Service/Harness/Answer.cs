using System.Net;
using System.Text.Json.Nodes;

namespace Preford.Tests.Service.Harness;

/// <summary>A whole HTTP response.</summary>
internal sealed record Answer(HttpStatusCode Status, string Text, TimeSpan? RetryAfter)
{
    public JsonNode Json => JsonNode.Parse(Text)!;

    public static async Task<Answer> OfAsync(Task<HttpResponseMessage> request)
    {
        using HttpResponseMessage response = await request;
        return new(response.StatusCode, await response.Content.ReadAsStringAsync(), response.Headers.RetryAfter?.Delta);
    }

    public Answer Ok(HttpStatusCode expected = HttpStatusCode.OK) =>
        Status == expected ? this : throw new InvalidOperationException($"The answer is {(int)Status}: {Text}");
}
