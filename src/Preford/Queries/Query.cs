using System.Buffers;

namespace Preford.Rankings;

/// <summary>What is known of one request: each ranker's hits, their signals, and who asked what. It is immutable.</summary>
/// <typeparam name="T">What the caller gets back for each item of the result.</typeparam>
/// <example>
/// <code>
/// var query = new Query&lt;Product&gt;(
///     Ranking.Scored("bm25", keywordHits, h => h.Id, h => h.Score), Ranking.Ordered("dense", vectorHits, h => h.Id))
/// {
///     Context = "sku",
/// };
/// var hits = model.Rank(query, top: 10);
/// </code>
/// </example>
public readonly struct Query<T>
{
    private readonly ArraySegment<Ranking<T>> _rankings;

    /// <summary>Makes a query. The list of rankings is copied, but their hits are not.</summary>
    /// <param name="rankings">One for each ranker, in any order.</param>
    public Query(params ReadOnlySpan<Ranking<T>> rankings) => _rankings = rankings.ToArray();

    /// <summary>Uses the start of an array without copying it.</summary>
    internal Query(Ranking<T>[] rankings, int count) => _rankings = new(rankings, 0, count);

    /// <summary>One for each ranker.</summary>
    public ReadOnlySpan<Ranking<T>> Rankings => _rankings;

    /// <summary>A label for the kind of query, such as "sku". Each label learns weights of its own.</summary>
    public string? Context { get; init; }

    /// <summary>The signals to read from each item, up to 1,000. One that ignores its item describes the query.</summary>
    public IReadOnlyList<Signal<T>>? Signals { get; init; }

    /// <summary>The time at which the ages of dates are taken. The default is now.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>What was asked. A model with memory recalls the feedback on this text, whatever its case and spacing.</summary>
    public string? Text { get; init; }

    /// <summary>The id of who asked. A model with memory recalls their feedback and their tastes.</summary>
    public string? User { get; init; }

    /// <summary>
    /// Up to 1,000 ids that stand first, in this order, with the score 1. One that is not among the hits is not added.
    /// </summary>
    public IReadOnlyList<string>? Pin { get; init; }

    /// <summary>Up to 1,000 ids that stand last, with the score 0.</summary>
    public IReadOnlyList<string>? Bury { get; init; }

    /// <summary>Rules that leave hits out: by their chance of relevance, by a budget, or by their group.</summary>
    public Cutoffs<T>? Cutoffs { get; init; }

    /// <summary>Signals by item id, in place of <see cref="Signals"/>.</summary>
    internal SignalJoin? Tables { get; init; }
}

/// <summary>A query in memory borrowed from the shared array pool, so that an overload can forward without allocating.</summary>
/// <remarks>
/// Those overloads take a span of rankings, and have the higher <c>OverloadResolutionPriority</c>. Otherwise an argument such as
/// <c>default</c> or <c>new(array)</c> would fit both them and the overloads that take a query.
/// </remarks>
internal readonly ref struct ScratchQuery<T>
{
    private readonly Ranking<T>[] _array;

    public ScratchQuery(ReadOnlySpan<Ranking<T>> rankings, string? context = null)
    {
        _array = ArrayPool<Ranking<T>>.Shared.Rent(rankings.Length);
        rankings.CopyTo(_array);
        Query = new(_array, rankings.Length) { Context = context };
    }

    public Query<T> Query { get; }

    public void Dispose()
    {
        // The pool must not keep the caller's hits alive.
        Array.Clear(_array, 0, Query.Rankings.Length);
        ArrayPool<Ranking<T>>.Shared.Return(_array);
    }
}
