using Microsoft.Extensions.AI;

namespace Preford.Search.Engines;

/// <summary>How an embedded index is made.</summary>
public sealed record IndexingOptions
{
    /// <summary>Whose stemmer and stop words to use: a name such as "german", a code such as "de", or "none".</summary>
    public string Language { get; init; } = Text.Language.DefaultName;

    /// <summary>Embeds each passage, for vector search. It is called from several threads, and stays yours to dispose.</summary>
    /// <remarks>The index records the model's id from its metadata, or else the name of its type.</remarks>
    public IEmbeddingGenerator<string, Embedding<float>>? Embeddings { get; init; }

    /// <summary>Is told once before the embedding starts, and then after each batch.</summary>
    public IProgress<EmbeddingProgress>? Progress { get; init; }
}

/// <summary>How far the embedding has come.</summary>
/// <param name="Done">The passages that this run has embedded.</param>
/// <param name="Total">The passages that it has to embed.</param>
public readonly record struct EmbeddingProgress(int Done, int Total);

/// <summary>What a new index holds.</summary>
/// <param name="Documents">The number of documents.</param>
/// <param name="Passages">The number of passages with a vector.</param>
/// <param name="Embedded">How many texts were embedded. The others had a vector from an earlier run, or were repeats.</param>
public sealed record IndexSummary(int Documents, int Passages, int Embedded);
