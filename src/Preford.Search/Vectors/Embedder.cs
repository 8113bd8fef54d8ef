using System.Numerics.Tensors;
using Microsoft.Extensions.AI;
using Preford.Search.Engines;

namespace Preford.Search.Vectors;

/// <summary>Gets vectors of unit length from a generator, and refuses those that an index could not use.</summary>
internal sealed class Embedder(IEmbeddingGenerator<string, Embedding<float>> generator, int dimensions = 0)
{
    private int _dimensions = dimensions;

    public EmbeddingModel Model { get; } = EmbeddingModel.Of(generator);

    /// <exception cref="SearchException">A vector is missing, is not finite, or has another length than earlier ones.</exception>
    public async Task<float[][]> EmbedAsync(string[] texts, CancellationToken cancellation)
    {
        var embeddings = await generator.GenerateAsync(texts, null, cancellation).ConfigureAwait(false);
        return embeddings.Count == texts.Length
            ? [.. embeddings.Select(embedding => Unit(embedding.Vector.Span))]
            : throw Fault($"{Words.Count(embeddings.Count, "vector")} for {Words.Count(texts.Length, "text")}. Check the model.");
    }

    private float[] Unit(ReadOnlySpan<float> vector)
    {
        float length = TensorPrimitives.Norm(vector);
        if (!float.IsNormal(length) || vector.Length > SearchLimits.Dimensions)
        {
            throw Fault(Invariant(
                $"a vector that is all 0, not finite, or of over {SearchLimits.Dimensions:N0} dimensions. Check the model."));
        }

        if (Interlocked.CompareExchange(ref _dimensions, vector.Length, 0) is not 0 and int earlier && earlier != vector.Length)
        {
            throw Fault(Invariant($"a vector of {vector.Length} dimensions, and earlier ones have {earlier}. ")
                + "Use the same model as before, or delete the index and make it anew.");
        }

        float[] unit = new float[vector.Length];
        TensorPrimitives.Divide(vector, length, unit);
        return unit;
    }

    private SearchException Fault(string what) => new($"The embedding model {Model.Name} gave {what}");
}

/// <summary>What an index records of the model that made its vectors.</summary>
/// <param name="Name">Vectors of two models can be compared only if this is the same.</param>
/// <param name="Source">Its folder or its endpoint, if it says. The tool finds it there again.</param>
internal sealed record EmbeddingModel(string Name, Uri? Source)
{
    public static EmbeddingModel Of(IEmbeddingGenerator generator)
    {
        EmbeddingGeneratorMetadata? metadata = generator.GetService<EmbeddingGeneratorMetadata>();

        // The other parts of an address may hold a secret.
        Uri? source = metadata?.ProviderUri is { IsAbsoluteUri: true } address
            ? new(address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped))
            : null;
        return new(metadata?.DefaultModelId ?? generator.GetType().Name, source);
    }

    public void ThrowIfNot(EmbeddingModel given, string index)
    {
        if (given.Name != Name)
        {
            throw new InvalidInputException(
                $"{index}: its vectors are from the model {this}, not {given}. Use that model, or make a new index.");
        }
    }

    public override string ToString() => Source is null ? Name : $"{Name} ({(Source.IsFile ? Source.LocalPath : Source)})";
}
