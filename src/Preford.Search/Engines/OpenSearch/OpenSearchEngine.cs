using System.Text.Json.Nodes;
using Preford.Search.Text;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>An index on an OpenSearch cluster: one that <see cref="BuildAsync"/> made, or any other.</summary>
public sealed class OpenSearchEngine : SearchEngine
{
    // Well within the 10,000 hits that one search may ask for by default.
    private const int IdsPerSearch = 1_000;

    private readonly ClusterClient _cluster;
    private readonly QueryDsl _dsl;

    private OpenSearchEngine(ClusterClient cluster, IndexLayout layout)
    {
        _cluster = cluster;
        (_dsl, Language) = (new(layout), layout.Language);
    }

    internal override Language? Language { get; }

    /// <summary>Connects to an index, and checks that it has the fields.</summary>
    /// <exception cref="InvalidInputException">There is no such index, or it lacks a field.</exception>
    /// <exception cref="SearchException">The cluster cannot be reached, or refuses.</exception>
    public static async Task<OpenSearchEngine> OpenAsync(OpenSearchOptions options, CancellationToken cancellation = default)
    {
        var cluster = new ClusterClient(options);
        try
        {
            return new(cluster, await IndexLayout.ReadAsync(cluster, cancellation).ConfigureAwait(false));
        }
        catch
        {
            cluster.Dispose();
            throw;
        }
    }

    /// <summary>Indexes the documents, and returns their number.</summary>
    /// <remarks>They replace an earlier index all at once. A run that fails or is cancelled leaves it whole.</remarks>
    /// <exception cref="InvalidInputException">Preford did not make the index of this name, or an id is unusable.</exception>
    /// <exception cref="SearchException">The cluster cannot be reached, or refuses a request or a document.</exception>
    public static async Task<int> BuildAsync(
        OpenSearchOptions options, IEnumerable<Document> documents, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(documents);
        using var cluster = new ClusterClient(options);
        return await new OpenSearchIndexer(cluster).BuildAsync(documents, cancellation).ConfigureAwait(false);
    }

    /// <inheritdoc/>
    public override async Task<IReadOnlyList<Document?>> FetchAsync(
        IReadOnlyList<string> ids, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(ids);
        var request = new MultiSearch(_cluster);
        Task<JsonNode[]>[] searches =
            [.. ids.Where(id => id.Length > 0).Distinct().Chunk(IdsPerSearch).Select(some => request.Add(_dsl.Fetch(some)))];
        request.Send(cancellation);

        Dictionary<string, Document> found = [];
        foreach (JsonNode hit in (await Task.WhenAll(searches).ConfigureAwait(false)).SelectMany(hits => hits))
        {
            string id = IdOf(hit);
            found.TryAdd(id, _dsl.DocumentOf(id, hit));
        }

        return [.. ids.Select(found.GetValueOrDefault)];
    }

    internal override Task<SearchHit[]>[] Start(IReadOnlyList<EngineQuery> queries, CancellationToken cancellation)
    {
        var request = new MultiSearch(_cluster);
        Task<SearchHit[]>[] searches = [.. queries.Select(query => SearchAsync(request, query))];
        request.Send(cancellation);
        return searches;
    }

    private protected override void Close() => _cluster.Dispose();

    private async Task<SearchHit[]> SearchAsync(MultiSearch request, EngineQuery query)
    {
        JsonNode[] hits = await request.Add(_dsl.Search(query)).ConfigureAwait(false);

        // An alias may span indexes that share an id.
        return [.. hits.Select(hit => new SearchHit(IdOf(hit), (double?)hit["_score"] ?? 0)).DistinctBy(hit => hit.Id)];
    }

    private string IdOf(JsonNode hit) => _dsl.IdOf(hit)
        ?? throw _cluster.Failure($"the document \"{hit["_id"]}\" has no id. Map id to a field that every document has.");
}
