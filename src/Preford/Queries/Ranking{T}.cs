namespace Preford.Rankings;

/// <summary>One ranker's hits for one query. <see cref="Ranking"/> makes them.</summary>
/// <typeparam name="T">What the caller gets back for each item of the result.</typeparam>
public readonly struct Ranking<T> : IEntries<StringId>
{
    /// <summary>The name by which a model knows the retriever.</summary>
    public string Ranker { get; internal init; }

    /// <summary>The number of hits.</summary>
    public int Count { get; internal init; }

    internal ScoreKind Kind { get; init; }

    internal bool IsUnordered { get; init; }

    // The hits' own type is erased here, and known to the reader, so that a ranking needs no allocation.
    internal HitReader<T> Reader { get; init; }

    internal object Hits { get; init; }

    internal Delegate Id { get; init; }

    internal Delegate? Score { get; init; }

    internal Delegate Select { get; init; }

    void IEntries<StringId>.CopyTo(Span<StringId> ids, Span<double> scores) => Reader.Copy(this, ids, scores);
}
