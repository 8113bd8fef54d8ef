using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>An impression with the caller's own objects.</summary>
public sealed class Impression<T> : Impression
{
    internal Impression(Pool pool, ReadOnlySpan<int> shown, string? context, Hit<T>[] hits)
        : base(pool, shown, context) => Hits = hits;

    /// <summary>The hits to show, in this order.</summary>
    public IReadOnlyList<Hit<T>> Hits { get; }
}
