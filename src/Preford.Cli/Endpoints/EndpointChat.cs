using System.ClientModel;
using Microsoft.Extensions.AI;

namespace Preford.Cli.Endpoints;

/// <summary>Chats by <c>POST /chat/completions</c>.</summary>
internal sealed class EndpointChat(OpenAiEndpoint endpoint, string model)
    : DelegatingChatClient(endpoint.NewClient().GetChatClient(model).AsIChatClient())
{
    // These refuse one text. If they ended the run, it would end at the same question each time that it was resumed.
    private static readonly string[] RefusalsOfText = ["content_filter", "context_length_exceeded"];

    public override Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages, ChatOptions? options = null, CancellationToken cancellationToken = default) =>
        endpoint.CallAsync(
            async () =>
            {
                try
                {
                    return await base.GetResponseAsync(messages, options, cancellationToken);
                }
                catch (ClientResultException refusal) when (refusal.Status == 400
                    && RefusalsOfText.Any($"{refusal.GetRawResponse()?.Content}".Contains))
                {
                    return new ChatResponse();
                }
            },
            cancellationToken);
}
