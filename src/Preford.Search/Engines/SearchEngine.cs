namespace Preford.Search.Engines;

/// <summary>An index that query templates can search. It is safe to share between threads.</summary>
public abstract class SearchEngine : IDisposable
{
    private protected SearchEngine()
    {
    }

    /// <summary>The documents with these ids, in the same order, with null for an id that the index lacks.</summary>
    public abstract Task<IReadOnlyList<Document?>> FetchAsync(
        IReadOnlyList<string> ids, CancellationToken cancellation = default);

    /// <summary>Closes the index, or the connection to it.</summary>
    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    /// <summary>Starts all the queries without blocking, and returns a task for each, with its hits, best first.</summary>
    /// <remarks>
    /// They come together so that an engine can make one request of them, and each may fail or be late by itself.
    /// </remarks>
    internal abstract Task<SearchHit[]>[] Start(IReadOnlyList<EngineQuery> queries, CancellationToken cancellation);

    private protected abstract void Close();
}
