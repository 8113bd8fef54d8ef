using Microsoft.Extensions.AI;
using Preford.Search.Text;
using Preford.Search.Vectors;

namespace Preford.Search.Engines.Embedded;

/// <summary>An index in a folder, searched in this process: its words by Lucene.NET's BM25, and its vectors exactly.</summary>
/// <example>
/// <code>
/// LuceneEngine.Build("index", DocumentFolder.Read("docs", Console.Error.WriteLine));
/// using var engine = LuceneEngine.Open("index");
/// </code>
/// </example>
public sealed class LuceneEngine : SearchEngine
{
    private readonly IndexSnapshot _index;
    private readonly Lazy<Embedder>? _embedder;
    private IDisposable? _ownGenerator;

    private LuceneEngine(
        string path, Func<EmbeddingModel, IEmbeddingGenerator<string, Embedding<float>>>? load, bool ownsGenerator)
    {
        _index = IndexSnapshot.Open(path);
        _embedder = load is null || _index.Info.Vectors is not { Model: var recorded } ? null : new(() =>
        {
            IEmbeddingGenerator<string, Embedding<float>> generator = load(recorded);
            _ownGenerator = ownsGenerator ? generator : null;
            var embedder = new Embedder(generator, _index.Dimensions);
            recorded.ThrowIfNot(embedder.Model, path);
            return embedder;
        });
    }

    internal override Language? Language => _index.Info.Language;

    internal override bool HasVectors => _embedder is not null;

    /// <summary>
    /// Makes or replaces the index in a folder, in English and without vectors. Returns the number of documents.
    /// </summary>
    /// <remarks>It is all or nothing: until it has succeeded, the old index stays whole and can be searched.</remarks>
    /// <exception cref="InvalidInputException">
    /// There are no documents, or two of one id; the folder holds something else; or another run is writing it.
    /// </exception>
    public static int Build(string path, IEnumerable<Document> documents, CancellationToken cancellation = default) =>
        BuildAsync(path, documents, new(), cancellation).GetAwaiter().GetResult().Documents;

    /// <summary>Makes or replaces the index in a folder, with vectors if the options have a generator.</summary>
    /// <remarks>
    /// Until it has succeeded, the old index stays whole and can be searched. It embeds only the passages that neither the old
    /// index nor an unfinished run has a vector for.
    /// </remarks>
    /// <exception cref="InvalidInputException">
    /// As for <see cref="Build"/>; or the language is unknown, the old index has another model, or there are too many passages.
    /// </exception>
    /// <exception cref="SearchException">The generator gave unusable vectors. What it throws itself is passed on.</exception>
    public static Task<IndexSummary> BuildAsync(
        string path, IEnumerable<Document> documents, IndexingOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(documents);
        ArgumentNullException.ThrowIfNull(options);
        return LuceneIndexer.BuildAsync(path, documents, options, cancellation);
    }

    /// <summary>Opens an index as it is now, to search its words. To see a later <see cref="Build"/>, open it again.</summary>
    /// <exception cref="InvalidInputException">The index is missing, damaged, or of another format.</exception>
    public static LuceneEngine Open(string path) =>
        new(path ?? throw new ArgumentNullException(nameof(path)), load: null, ownsGenerator: false);

    /// <summary>Opens an index to search its words and its vectors.</summary>
    /// <param name="path">Its folder.</param>
    /// <param name="embeddings">Embeds the queries. It must be the index's model, and stays yours to dispose.</param>
    /// <exception cref="InvalidInputException">The index is missing or damaged, or has no vectors of this model.</exception>
    public static LuceneEngine Open(string path, IEmbeddingGenerator<string, Embedding<float>> embeddings)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(embeddings);
        var engine = new LuceneEngine(path, _ => embeddings, ownsGenerator: false);
        try
        {
            engine.PrepareVectors();
            return engine;
        }
        catch
        {
            engine.Dispose();
            throw;
        }
    }

    /// <inheritdoc/>
    public override Task<IReadOnlyList<Document?>> FetchAsync(IReadOnlyList<string> ids, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(ids);
        return _index.Run<IReadOnlyList<Document?>>(() => [.. ids.Select(id => _index.Fetch(id, cancellation))], cancellation);
    }

    /// <summary>Opens an index, and loads its model only when a ranker needs it.</summary>
    internal static LuceneEngine OpenLazily(
        string path, Func<EmbeddingModel, IEmbeddingGenerator<string, Embedding<float>>> load) =>
        new(path, load, ownsGenerator: true);

    internal override void PrepareVectors() => _ = _embedder?.Value ?? throw (_index.Info.Vectors is { Model: var model }
        ? new InvalidInputException($"{_index.Path}: it was opened without its embedding model. Open it with {model}.")
        : new InvalidInputException($"{_index.Path}: the index has no vectors.", new Remedy.Embed()));

    internal override Task<SearchHit[]>[] Start(IReadOnlyList<EngineQuery> queries, CancellationToken cancellation) =>
        [.. queries.Select(new QueryBatch(_index, () => _embedder!.Value, cancellation).StartAsync)];

    private protected override void Close()
    {
        _index.Dispose();
        _ownGenerator?.Dispose();
    }
}
