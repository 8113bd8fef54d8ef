using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Preford.Tests.Search.Vectors;

namespace Preford.Tests.Cli.Endpoints;

/// <summary>A server of the OpenAI embeddings API on loopback, with the vectors of <see cref="WordCounts"/>.</summary>
internal sealed class EmbeddingServer : IDisposable
{
    private readonly WebApplication _app;

    public EmbeddingServer()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Run(AnswerAsync);
        _app.StartAsync().GetAwaiter().GetResult();
    }

    public string Address => $"{_app.Urls.Single()}/v1";

    public ConcurrentQueue<(string Path, string Authorization, JsonNode Body)> Requests { get; } = [];

    /// <summary>Answers that come before the right ones.</summary>
    public ConcurrentQueue<(int Status, string Body)> Faults { get; } = [];

    public int Dimensions { get; set; } = 27;

    /// <summary>Some servers give arrays of numbers, whatever is asked for.</summary>
    public bool IgnoresEncoding { get; set; }

    public void Dispose() => _app.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private async Task AnswerAsync(HttpContext http)
    {
        JsonNode request = (await JsonNode.ParseAsync(http.Request.Body))!;
        Requests.Enqueue((http.Request.Path, $"{http.Request.Headers.Authorization}", request));
        http.Response.ContentType = "application/json";
        if (Faults.TryDequeue(out var fault))
        {
            (http.Response.StatusCode, http.Response.Headers.RetryAfter) = (fault.Status, "0");
            await http.Response.WriteAsync(fault.Body);
            return;
        }

        // The order is reversed, since only the index says whose a vector is.
        bool isBase64 = !IgnoresEncoding && $"{request["encoding_format"]}" == "base64";
        var data = request["input"]!.AsArray().Select(text => WordCounts.Of($"{text}", Dimensions)).Select((vector, index) => new
        {
            @object = "embedding",
            index,
            embedding = isBase64 ? Convert.ToBase64String(MemoryMarshal.AsBytes(vector.AsSpan())) : (object)vector,
        });
        await http.Response.WriteAsJsonAsync(new { @object = "list", data = data.Reverse(), model = $"{request["model"]}" });
    }
}
