using System.Buffers;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Serving;

/// <summary>A pool that one model has scored. Its memory is borrowed from the shared array pool.</summary>
internal readonly struct ScoredPool : IDisposable
{
    private readonly Func<int[], double[][]>? _partsOf;
    private readonly Pool _pool, _shown;
    private readonly int[] _items;
    private readonly double[] _scores;
    private readonly int _count;

    // The model's own order, from before exploration and rules.
    private readonly ReadOnlyMemory<int> _ownItems;
    private readonly ReadOnlyMemory<double> _ownScores;

    /// <summary>Scores a pool, and orders its best items.</summary>
    /// <param name="model">The model that scores.</param>
    /// <param name="pool">The rankings as that model reads them, and the signals of its memory.</param>
    /// <param name="count">How many items are wanted, which is no more than the pool has.</param>
    /// <param name="exploration">Shuffles items whose scores are close.</param>
    /// <param name="shown">A pool of the same rankings, by which the caller numbers items. It is usually the same pool.</param>
    /// <param name="explain">Whether <see cref="Parts"/> and <see cref="OwnPlaceOf"/> will be called.</param>
    /// <param name="selection">What to pin, bury and leave out, by the numbers of <paramref name="shown"/>.</param>
    /// <param name="chances">Of relevance, by those numbers, or empty.</param>
    public ScoredPool(
        Model model, Pool pool, int count, Exploration exploration, Pool shown, bool explain = false,
        Selection selection = default, ReadOnlySpan<double> chances = default)
    {
        bool hasRules = selection is not { Rules: null, Cut: null };
        int depth = hasRules ? pool.Count : Math.Min(pool.Count, count + exploration.Reach);
        (_pool, _shown, OtherSources) = (pool, shown, model.Scorer.OtherSources);
        (_items, _scores) = (ArrayPool<int>.Shared.Rent(depth), ArrayPool<double>.Shared.Rent(depth));
        Span<int> items = _items.AsSpan(0, depth);
        Span<double> scores = _scores.AsSpan(0, depth);
        if (explain)
        {
            _partsOf = model.Scorer.OrderWithParts(pool, items, scores);
        }
        else
        {
            model.Scorer.Order(pool, items, scores, CancellationToken.None);
        }

        Renumber(items, pool, shown);
        (_ownItems, _ownScores) = explain && (exploration.Strength > 0 || hasRules)
            ? (items.ToArray().AsMemory(), scores.ToArray().AsMemory())
            : (_items.AsMemory(0, depth), _scores.AsMemory(0, depth));
        exploration.Shuffle(items, scores);
        _count = selection.ApplyRules(items, scores, chances, count);
    }

    /// <inheritdoc cref="Scorer.OtherSources"/>
    public IReadOnlyList<string> OtherSources { get; }

    public ReadOnlySpan<int> Items => _items.AsSpan(0, _count);

    /// <summary>One for each of <see cref="Items"/>. They never rise.</summary>
    public ReadOnlySpan<double> Scores => _scores.AsSpan(0, _count);

    /// <summary>Where the model itself put an item. Null if it is not among those that were ordered.</summary>
    public OwnPlace? OwnPlaceOf(int item) =>
        _ownItems.Span.IndexOf(item) is >= 0 and int at ? new(at + 1, _ownScores.Span[at]) : null;

    /// <summary>For each column and then each other source, its part of the given score of each of the items.</summary>
    public double[][] Parts(ReadOnlySpan<int> items, ReadOnlySpan<double> scores)
    {
        int[] own = items.ToArray();
        Renumber(own, _shown, _pool);
        return Explanation.ScaledTo(scores, _partsOf!(own));
    }

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(_items);
        ArrayPool<double>.Shared.Return(_scores);
    }

    private static void Renumber(Span<int> items, Pool from, Pool to)
    {
        for (int place = 0; from.Root != to.Root && place < items.Length; place++)
        {
            items[place] = to.Find(from.IdOf(items[place]));
        }
    }
}

/// <summary>
/// A hit's rank and score in a model's own order, which exploration, interleaving, rules and paging depart from.
/// </summary>
/// <param name="Rank">From 1. 0 for a hit that has fallen below its page since paging placed it, and keeps its old score.</param>
/// <param name="Score">Unlike the score that is shown, it may be above that of the hit before.</param>
internal readonly record struct OwnPlace(int Rank, double Score);
