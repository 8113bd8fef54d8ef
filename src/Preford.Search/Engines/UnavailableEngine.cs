namespace Preford.Search.Engines;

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
