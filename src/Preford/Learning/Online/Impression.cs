using Preford.Feedback;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>
/// What was shown for one query, with all that a learner needs to know of it. Keep it until the feedback is in.
/// </summary>
public class Impression
{
    internal Impression(Pool pool, ReadOnlySpan<int> shown, string? context)
    {
        string[] ids = new string[shown.Length];
        for (int place = 0; place < ids.Length; place++)
        {
            ids[place] = pool.IdOf(shown[place]);
        }

        (Ids, Context, Columns) = (ids, context, ShownColumn.Of(pool, shown));
        (Signals, Keys) = (pool.Signals.Rows(shown), pool.Keys);
    }

    /// <summary>One that was stored.</summary>
    internal Impression(string[] ids, string? context, ShownColumn[] columns) =>
        (Ids, Context, Columns) = (ids, context, columns);

    /// <summary>The ids of the items, in the order in which they were shown.</summary>
    public IReadOnlyList<string> Ids { get; }

    /// <summary>The query's label, if it had one.</summary>
    public string? Context { get; }

    internal ShownColumn[] Columns { get; }

    /// <summary>The items' signals by place, with those of memory as they were before any feedback on this impression.</summary>
    internal SignalColumns Signals { get; init; } = SignalColumns.None;

    internal MemoryKeys Keys { get; init; }

    /// <summary>The impression as it was really seen, if the page dropped, moved or added items. Learn from that one.</summary>
    /// <param name="ids">From the top down. An item that was not ranked holds its position, and teaches nothing.</param>
    /// <exception cref="InvalidInputException">An id is null or repeated, or there are over 1,000.</exception>
    public Impression AsShown(IEnumerable<string> ids)
    {
        ArgumentNullException.ThrowIfNull(ids);
        string[] shown = [.. ids.Take(Limits.ShownItems + 1)];
        return shown.Length > Limits.ShownItems || shown.Contains(null) || shown.Distinct().Count() < shown.Length
            ? throw new InvalidInputException(
                Invariant($"Give each item that was shown once, and at most {Limits.ShownItems:N0}."))
            : At(Array.ConvertAll(shown, PlaceOf));
    }

    /// <summary>The items at these places, in this order. For −1, an empty id holds the position.</summary>
    internal Impression At(int[] places) => new(
        Array.ConvertAll(places, place => place < 0 ? "" : Ids[place]),
        Context,
        Array.ConvertAll(Columns, column => column with
        {
            Ranks = Array.ConvertAll(places, place => place < 0 ? Column.UnlistedRank : column.Ranks[place]),
            MinMax = Array.ConvertAll(places, place => place < 0 ? 0 : column.MinMax[place]),
        }))
    {
        Signals = Signals.Rows(places),
        Keys = Keys,
        HasStandIns = places.Contains(-1),
    };

    /// <summary>Whether its empty ids only hold positions, and so are in no pair.</summary>
    internal bool HasStandIns { get; init; }

    internal Pair[] WithoutStandIns(Pair[] pairs) =>
        HasStandIns ? Array.FindAll(pairs, pair => Ids[pair.Winner].Length > 0 && Ids[pair.Loser].Length > 0) : pairs;

    /// <summary>The place of an item, from 0, or −1 if it was not shown.</summary>
    internal int PlaceOf(string id) => Array.IndexOf((string[])Ids, id);
}

/// <summary>An impression with the caller's own objects.</summary>
public sealed class Impression<T> : Impression
{
    internal Impression(Pool pool, ReadOnlySpan<int> shown, string? context, Hit<T>[] hits)
        : base(pool, shown, context) => Hits = hits;

    /// <summary>The hits to show, in this order.</summary>
    public IReadOnlyList<Hit<T>> Hits { get; }
}
