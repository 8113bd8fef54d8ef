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
    }

    /// <summary>One that was stored.</summary>
    internal Impression(string[] ids, string? context, ShownColumn[] columns) =>
        (Ids, Context, Columns) = (ids, context, columns);

    /// <summary>The ids of the items, in the order in which they were shown.</summary>
    public IReadOnlyList<string> Ids { get; }

    /// <summary>The query's label, if it had one.</summary>
    public string? Context { get; }

    internal ShownColumn[] Columns { get; }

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
