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

    /// <summary>Scores a pool, and orders its best items.</summary>
    /// <param name="model">The model that scores.</param>
    /// <param name="pool">The rankings as that model reads them.</param>
    /// <param name="count">How many items are wanted, which is no more than the pool has.</param>
    /// <param name="exploration">Shuffles items whose scores are close.</param>
    /// <param name="shown">A pool of the same rankings, by which the caller numbers items. It is usually the same pool.</param>
    /// <param name="explain">Whether <see cref="Parts"/> will be called.</param>
    public ScoredPool(Model model, Pool pool, int count, Exploration exploration, Pool shown, bool explain = false)
    {
        int depth = Math.Min(pool.Count, count + exploration.Reach);
        (_pool, _shown, _count) = (pool, shown, count);
        (_items, _scores) = (ArrayPool<int>.Shared.Rent(depth), ArrayPool<double>.Shared.Rent(depth));
        Span<int> items = _items.AsSpan(0, depth);
        Span<double> scores = _scores.AsSpan(0, depth);
        if (explain)
        {
            _partsOf = model.Scorer.OrderWithParts(pool, items, scores);
        }
        else
        {
            model.Order(pool, items, scores);
        }

        exploration.Shuffle(items, scores);
        Renumber(items[..count], pool, shown);
    }

    public ReadOnlySpan<int> Items => _items.AsSpan(0, _count);

    /// <summary>One for each of <see cref="Items"/>. They never rise.</summary>
    public ReadOnlySpan<double> Scores => _scores.AsSpan(0, _count);

    /// <summary>For each column, its part of the score that is shown for each of the items.</summary>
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
        for (int place = 0; from != to && place < items.Length; place++)
        {
            items[place] = to.Find(from.IdOf(items[place]));
        }
    }
}
