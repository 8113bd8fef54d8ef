using Microsoft.Extensions.AI;
using OpenAI.Embeddings;

namespace Preford.Cli.Endpoints;

/// <summary>Embeds by <c>POST /embeddings</c>.</summary>
internal sealed class EndpointEmbeddings(OpenAiEndpoint endpoint, string model) : IEmbeddingGenerator<string, Embedding<float>>
{
    private readonly EmbeddingClient _client = endpoint.NewClient().GetEmbeddingClient(model);

    public async Task<GeneratedEmbeddings<Embedding<float>>> GenerateAsync(
        IEnumerable<string> values, Microsoft.Extensions.AI.EmbeddingGenerationOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        string[] texts = [.. values];
        (int Index, ReadOnlyMemory<float> Vector)[] answers = await endpoint.CallAsync(
            async () => (await _client.GenerateEmbeddingsAsync(texts, null, cancellationToken)).Value
                .Select(answer => (answer.Index, answer.ToFloats())).OrderBy(answer => answer.Index).ToArray(),
            cancellationToken);

        // The API pairs a vector with its text by the index, and promises no order. Some servers leave the index out.
        bool isPaired = answers.Index().All(answer => answer.Index == answer.Item.Index)
            || answers.All(answer => answer.Index == 0);
        return isPaired && answers.Length == texts.Length
            ? [.. answers.Select(answer => new Embedding<float>(answer.Vector))]
            : throw endpoint.Failure(
                $"it did not give one vector for each of {Words.Count(texts.Length, "text")}. Check its log.");
    }

    public object? GetService(Type serviceType, object? serviceKey = null) =>
        serviceKey is null && serviceType == typeof(EmbeddingGeneratorMetadata)
            ? new EmbeddingGeneratorMetadata("openai", new(endpoint.Address), model)
            : null;

    public void Dispose()
    {
    }
}
