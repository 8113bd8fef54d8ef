using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Preford.Tests.Judges;

/// <summary>An HTTP server on loopback that answers chat completions as OpenAI's API reference has them.</summary>
internal sealed partial class ChatServer : IAsyncDisposable
{
    public const int PromptTokens = 100, CompletionTokens = 5;

    private readonly WebApplication _app;

    /// <param name="respond">Gives the model's words, or an <see cref="IResult"/> to send as it is.</param>
    public ChatServer(Func<ChatCall, Task<object>> respond)
    {
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.MapPost("/v1/chat/completions", async (HttpRequest request) =>
        {
            var call = new ChatCall((await JsonNode.ParseAsync(request.Body))!, request.Headers.Authorization.ToString());
            Calls.Enqueue(call);
            object reply = await respond(call);
            return reply as IResult ?? Completion($"{reply}");
        });
        _app.StartAsync().GetAwaiter().GetResult();
    }

    public ConcurrentQueue<ChatCall> Calls { get; } = [];

    public string[] Flags => ["--llm", $"{_app.Urls.Single()}/v1", "--llm-model", "gpt-4o"];

    [GeneratedRegex(@"<(\w+)-([0-9a-f]{12})>\n(.*?)\n</\1-\2>", RegexOptions.Singleline)]
    public static partial Regex MarkedText { get; }

    public static ChatServer Of(Func<ChatCall, object> respond) => new(call => Task.FromResult(respond(call)));

    public static IResult Completion(string content, string finish = "stop") => Results.Json(new
    {
        id = "chatcmpl-1",
        @object = "chat.completion",
        created = 1_700_000_000,
        model = "gpt-4o",
        choices = new[] { new { index = 0, message = new { role = "assistant", content }, finish_reason = finish } },
        usage = new
        {
            prompt_tokens = PromptTokens,
            completion_tokens = CompletionTokens,
            total_tokens = PromptTokens + CompletionTokens,
        },
    });

    public static IResult Error(int status, string message, string code) =>
        Results.Json(new { error = new { message, type = "invalid_request_error", code } }, statusCode: status);

    public ValueTask DisposeAsync() => _app.DisposeAsync();
}

internal sealed record ChatCall(JsonNode Body, string Authorization)
{
    public string System => (string)Body["messages"]![0]!["content"]!;

    public string User => (string)Body["messages"]![1]!["content"]!;

    /// <summary>The text between the markers of this name.</summary>
    public string this[string name] =>
        ChatServer.MarkedText.Matches(User).Single(match => match.Groups[1].Value == name).Groups[3].Value;
}
