using System.Collections.Concurrent;
using Microsoft.Extensions.AI;

namespace Preford.Tests.Search.Vectors;

/// <summary>A toy model: a text's vector counts its words by their first letters. It keeps what it was asked.</summary>
internal sealed class WordCounts(string name = "letters", int dimensions = 27) : IEmbeddingGenerator<string, Embedding<float>>
{
    public ConcurrentQueue<string> Asked { get; } = [];

    /// <summary>May change a vector, or throw.</summary>
    public Func<string, float[], float[]> Alter { get; init; } = (_, vector) => vector;

    public static float[] Of(string text, int dimensions = 27)
    {
        float[] vector = new float[dimensions];
        foreach (string word in text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            vector[char.IsAsciiLetter(word[0]) ? char.ToLowerInvariant(word[0]) - 'a' : 26]++;
        }

        return vector;
    }

    public Task<GeneratedEmbeddings<Embedding<float>>> GenerateAsync(
        IEnumerable<string> values, EmbeddingGenerationOptions? options = null, CancellationToken cancellationToken = default)
    {
        GeneratedEmbeddings<Embedding<float>> all =
            [.. values.Select(text => new Embedding<float>(Alter(text, Of(text, dimensions))))];
        values.ToList().ForEach(Asked.Enqueue);
        return Task.FromResult(all);
    }

    public object? GetService(Type serviceType, object? serviceKey = null) =>
        serviceType == typeof(EmbeddingGeneratorMetadata) ? new EmbeddingGeneratorMetadata(defaultModelId: name) : null;

    public void Dispose()
    {
    }
}
