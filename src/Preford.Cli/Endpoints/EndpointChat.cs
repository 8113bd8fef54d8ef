using System.ClientModel;
using System.Text.Json.Nodes;
using Microsoft.Extensions.AI;

namespace Preford.Cli.Endpoints;

/// <summary>Chats by <c>POST /chat/completions</c>, in plain text.</summary>
/// <remarks>It reads the reply itself, since OpenAI's own reader refuses other servers' reasons for finishing.</remarks>
internal sealed class EndpointChat(OpenAiEndpoint endpoint, string model) : IChatClient
{
    // These refuse one text. If they ended the run, it would end at the same question each time that it was resumed.
    private static readonly string[] RefusalsOfText =
        ["content_filter", "context_length_exceeded", "context length", "context size", "context window", "exceed_context"];

    private readonly OpenAI.Chat.ChatClient _client = endpoint.NewClient().GetChatClient(model);

    public async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages, ChatOptions? options = null, CancellationToken cancellationToken = default)
    {
        JsonObject request = new()
        {
            ["model"] = model,
            ["messages"] = new JsonArray(
                [.. messages.Select(one => new JsonObject { ["role"] = one.Role.Value, ["content"] = one.Text })]),
        };
        if (options?.Temperature is float temperature)
        {
            request["temperature"] = temperature;
        }

        (ChatResponse response, string? error) =
            await endpoint.CallAsync(() => PostAsync(request, cancellationToken), cancellationToken);
        return error is null ? response : throw endpoint.Failure($"it answered with an error ({error}). Check the server.");
    }

    public IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages, ChatOptions? options = null, CancellationToken cancellationToken = default) =>
        throw new NotSupportedException("A judge waits for the whole reply.");

    public object? GetService(Type serviceType, object? serviceKey = null) => null;

    public void Dispose()
    {
    }

    private static bool RefusesText(string reply) =>
        RefusalsOfText.Any(words => reply.Contains(words, StringComparison.OrdinalIgnoreCase));

    private static (ChatResponse, string?) Read(JsonNode reply)
    {
        if (reply["error"] is { } error)
        {
            return (new(), RefusesText($"{error}") ? null : $"{(error as JsonObject)?["message"] ?? error}");
        }

        JsonNode? choice = reply["choices"]!.AsArray().FirstOrDefault(), content = choice?["message"]?["content"];
        string text = content is JsonArray parts ? string.Concat(parts.Select(part => part?["text"])) : $"{content}";
        ChatResponse response = new(new ChatMessage(ChatRole.Assistant, text))
        {
            FinishReason = $"{choice?["finish_reason"]}" == "length" ? ChatFinishReason.Length : ChatFinishReason.Stop,
            Usage = new()
            {
                InputTokenCount = (long?)reply["usage"]?["prompt_tokens"],
                OutputTokenCount = (long?)reply["usage"]?["completion_tokens"],
            },
        };
        return (response, null);
    }

    private async Task<(ChatResponse, string?)> PostAsync(JsonObject request, CancellationToken cancellation)
    {
        try
        {
            using var body = BinaryContent.Create(BinaryData.FromString(request.ToJsonString()));
            ClientResult result = await _client.CompleteChatAsync(body, new() { CancellationToken = cancellation });
            return Read(JsonNode.Parse(result.GetRawResponse().Content)!);
        }
        catch (ClientResultException refusal)
            when (refusal.Status == 413 || (refusal.Status == 400 && RefusesText($"{refusal.GetRawResponse()?.Content}")))
        {
            return (new(), null);
        }
    }
}
