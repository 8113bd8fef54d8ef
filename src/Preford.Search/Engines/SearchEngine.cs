using Preford.Search.Templates;
using Preford.Search.Text;

namespace Preford.Search.Engines;

/// <summary>An index that query templates can search. It is safe to share between threads.</summary>
public abstract class SearchEngine : IDisposable
{
    private protected SearchEngine()
    {
    }

    /// <summary>The language of its stems, or null if it has none.</summary>
    internal virtual Language? Language => null;

    /// <summary>Whether it has vectors, and a model to embed queries with.</summary>
    internal virtual bool HasVectors => false;

    /// <summary>The documents with these ids, in the same order, with null for an id that the index lacks.</summary>
    public abstract Task<IReadOnlyList<Document?>> FetchAsync(
        IReadOnlyList<string> ids, CancellationToken cancellation = default);

    /// <summary>Closes the index, or the connection to it.</summary>
    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    /// <summary>Loads the model for a ranker on vectors, so that the first search does not wait for it.</summary>
    /// <exception cref="InvalidInputException">It cannot search vectors.</exception>
    internal virtual void PrepareVectors() => throw new InvalidInputException(
        "Only an index in a folder can search vectors. Give such an index to the rankers with vector: or nearest:.");

    /// <summary>Starts all the queries without blocking, and returns a task for each, with its hits, best first.</summary>
    /// <remarks>Queries are batched so that an engine can send one request. Each can still fail or time out alone.</remarks>
    internal abstract Task<SearchHit[]>[] Start(IReadOnlyList<EngineQuery> queries, CancellationToken cancellation);

    private protected abstract void Close();
}

/// <summary>A document to index.</summary>
/// <param name="Id">Unique within an index. A file's id is its path below the indexed folder, with forward slashes.</param>
/// <param name="Title">Its title, as plain text.</param>
/// <param name="Url">Its address, or its id if it has none.</param>
/// <param name="Body">Its text.</param>
public sealed record Document(string Id, string Title, string Url, string Body);

/// <summary>An item that a ranker found. A higher score is better.</summary>
public sealed record SearchHit(string Id, double Score)
{
    /// <summary>The part of its body that is nearest to the query, if it was found by its vectors.</summary>
    internal Range? Passage { get; init; }
}

/// <summary>An engine could not do what it was asked, or no ranker answered. The message says why.</summary>
public sealed class SearchException(string message, Exception? innerException = null) : IOException(message, innerException);

/// <summary>A filled template, and the most hits that are wanted for it.</summary>
internal sealed record EngineQuery(IReadOnlyList<Clause> Clauses, int Depth);

/// <summary>Stands in for an engine that failed as it was opened, so that its rankers abstain and are named.</summary>
internal sealed class UnavailableEngine(SearchException failure) : SearchEngine
{
    public SearchException Failure => failure;

    public override Task<IReadOnlyList<Document?>> FetchAsync(
        IReadOnlyList<string> ids, CancellationToken cancellation = default) =>
        Task.FromException<IReadOnlyList<Document?>>(failure);

    internal override Task<SearchHit[]>[] Start(IReadOnlyList<EngineQuery> queries, CancellationToken cancellation) =>
        [.. queries.Select(_ => Task.FromException<SearchHit[]>(failure))];

    private protected override void Close()
    {
    }
}
