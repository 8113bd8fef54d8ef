using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Preford.Rankings;

namespace Preford.Preferences;

/// <summary>The rankers' weighted vote, PREF(u, v) = Σ wᵢ Rᵢ(u, v), held as ranks rather than as an n × n table.</summary>
/// <remarks>
/// Weights are whole multiples of 2⁻³⁰, so every sum is exact: ties are true ties, whatever the order of the rankers.
/// A positive weight never rounds to 0, so even the least trusted ranker settles what the others leave open.
/// </remarks>
internal sealed class WeightedVote : IPreference, IDisposable
{
    private const double Unit = 1.0 / (1 << 30);

    private readonly Pool _pool;
    private readonly Unlisted _unlisted;
    private readonly int[] _units;

    // One row of ranks for each column, padded to whole vectors.
    private readonly int[] _ranks;
    private readonly int _stride;

    /// <summary>Takes the vote of a pool's columns. The weights may have any positive sum, or all be 0.</summary>
    public WeightedVote(Pool pool, ReadOnlySpan<double> weights, Unlisted unlisted)
        : this(pool, ToUnits(weights), unlisted, pool.Count)
    {
        for (int column = 0; column < pool.ColumnCount; column++)
        {
            pool.ColumnAt(column).WriteRanks(RanksOf(column));
        }
    }

    private WeightedVote(Pool pool, int[] units, Unlisted unlisted, int count)
    {
        (_pool, _units, _unlisted, Count) = (pool, units, unlisted, count);
        _stride = (count + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;
        _ranks = ArrayPool<int>.Shared.Rent(_stride * pool.ColumnCount);
    }

    public int Count { get; }

    /// <summary>Whether every ranker that has weight puts the items on at most two levels, as Theorem 4 asks.</summary>
    public bool IsTwoValued
    {
        get
        {
            for (int column = 0; column < _units.Length; column++)
            {
                if (_units[column] > 0 && !HasTwoValues(_pool.ColumnAt(column)))
                {
                    return false;
                }
            }

            return true;
        }
    }

    /// <summary>A column's weight as it is used: normalised, and rounded.</summary>
    public double WeightOf(int column) => _units[column] * Unit;

    public double Margin(int u, int v)
    {
        int margin = 0;
        for (int column = 0; column < _units.Length; column++)
        {
            margin += _units[column] * RankOrdering.Margin(RanksOf(column)[u], RanksOf(column)[v], _unlisted);
        }

        return margin * Unit;
    }

    public void WritePotentials(Span<double> potentials)
    {
        potentials.Clear();
        for (int column = 0; column < _units.Length; column++)
        {
            AddPotentials(column, potentials);
        }
    }

    /// <summary>Adds one ranker's part of each potential: its weight × (items ranked below − items ranked above).</summary>
    public void AddPotentials(int index, Span<double> potentials)
    {
        Column column = _pool.ColumnAt(index);
        double weight = WeightOf(index);
        int compared = column.Count, start = 0;
        if (_unlisted == Unlisted.Last)
        {
            // Every item first counts as unlisted, below the whole list; the listed ones get that back.
            TensorPrimitives.Subtract(potentials, weight * column.Count, potentials);
            compared = Count + column.Count;
        }

        while (start < column.Count)
        {
            int end = column.EndOfTie(start);
            foreach (int item in column.Items[start..end])
            {
                potentials[item] += weight * (compared - end - start);
            }

            start = end;
        }
    }

    public void AddMarginsOver(int item, Span<double> potentials)
    {
        using var margins = new Scratch<int>(_stride);
        WriteMarginsOver(item, margins.Span);
        using var widened = new Scratch<double>(Count);
        TensorPrimitives.ConvertTruncating<int, double>(margins.Span[..Count], widened.Span);
        TensorPrimitives.MultiplyAdd(widened.Span, Unit, potentials, potentials);
    }

    /// <summary>The same for many items at once, in one pass over each ranker's ranks.</summary>
    public void AddMarginsOver(ReadOnlySpan<int> items, Span<double> potentials)
    {
        using var scratch = new Scratch<int>(Count + 2);
        for (int column = 0; column < _units.Length; column++)
        {
            // By rank: first how many of the items have it, and then their summed margin over it.
            ReadOnlySpan<int> ranks = RanksOf(column);
            int last = _pool.ColumnAt(column).Count + 1, above = 0;
            Span<int> byRank = scratch.Span[..(last + 1)];
            byRank.Clear();
            foreach (int item in items)
            {
                byRank[Math.Min(ranks[item], last)]++;
            }

            Span<int> compared = _unlisted == Unlisted.Last ? byRank : byRank[..last];
            int below = TensorPrimitives.Sum<int>(compared);
            byRank[compared.Length..].Clear();
            foreach (ref int count in compared)
            {
                below -= count;
                (count, above) = (above - below, above + count);
            }

            double weight = WeightOf(column);
            for (int item = 0; item < potentials.Length; item++)
            {
                potentials[item] += weight * byRank[Math.Min(ranks[item], last)];
            }
        }
    }

    /// <summary>The margins among some items, each numbered by its place in the list. It has no potentials of its own.</summary>
    public WeightedVote Among(ReadOnlySpan<int> items)
    {
        var among = new WeightedVote(_pool, _units, _unlisted, items.Length);
        for (int column = 0; column < _units.Length; column++)
        {
            Span<int> all = RanksOf(column), some = among.RanksOf(column);
            for (int place = 0; place < items.Length; place++)
            {
                some[place] = all[items[place]];
            }
        }

        return among;
    }

    /// <summary>The reduced graph, with each item numbered by its place in <paramref name="items"/>.</summary>
    /// <remarks>Its unit is 2⁻³⁰. Past 4,096 items that could overflow, so margins are rounded up to a coarser one.</remarks>
    public ReducedGraph ToGraph(ReadOnlySpan<int> items)
    {
        Edge[] edges = GC.AllocateUninitializedArray<Edge>(checked(items.Length * (items.Length - 1)) / 2);
        long coarseness = 1 + edges.Length * (long)_units.Sum() / ReducedGraph.MaxTotalWeight;
        using var margins = new Scratch<int>(_stride);
        for (int from = 0, filled = 0; from < items.Length; from++)
        {
            WriteMarginsOver(items[from], margins.Span);
            for (int to = from + 1; to < items.Length; to++)
            {
                int margin = margins.Span[items[to]];
                edges[filled++] = new(from, to, (margin + Math.Sign(margin) * (coarseness - 1)) / coarseness);
            }
        }

        return ReducedGraph.Of(items.Length, edges);
    }

    public void Dispose() => ArrayPool<int>.Shared.Return(_ranks);

    // A list that is all one tie has the unlisted items as its second value, or, if they are ⊥, says nothing at all.
    // A list of two values must hold every item: the rest would be a third value, and ⊥ can close a cycle.
    private bool HasTwoValues(Column column) =>
        column.Count == 0 || column.Ranks[^1] == column.Ranks[0] ||
        (column.Count == Count && column.Ranks[^1] == column.Ranks[column.EndOfTie(0)]);

    /// <summary>Writes the item's margin over every other, in units.</summary>
    private void WriteMarginsOver(int item, Span<int> margins)
    {
        margins.Clear();
        for (int column = 0; column < _units.Length; column++)
        {
            int rank = RanksOf(column)[item];
            if (_units[column] > 0 && (_unlisted == Unlisted.Last || rank != Column.UnlistedRank))
            {
                AddVotes(rank, RanksOf(column), _units[column], margins);
            }
        }
    }

    /// <summary><see cref="RankOrdering.Margin"/> of one rank over a row of them, times a weight.</summary>
    private void AddVotes(int rank, ReadOnlySpan<int> others, int units, Span<int> margins)
    {
        ReadOnlySpan<Vector<int>> ranks = MemoryMarshal.Cast<int, Vector<int>>(others);
        Span<Vector<int>> sums = MemoryMarshal.Cast<int, Vector<int>>(margins);
        Vector<int> own = new(rank), weight = new(units);
        Vector<int> silent = new(_unlisted == Unlisted.Abstain ? Column.UnlistedRank : 0);
        for (int i = 0; i < ranks.Length; i++)
        {
            Vector<int> beaten = Vector.AndNot(Vector.GreaterThan(ranks[i], own), Vector.Equals(ranks[i], silent));
            sums[i] += (beaten & weight) - (Vector.LessThan(ranks[i], own) & weight);
        }
    }

    private Span<int> RanksOf(int column) => _ranks.AsSpan(column * _stride, _stride);

    private static int[] ToUnits(ReadOnlySpan<double> weights)
    {
        double total = Sums.InSortedOrder(weights);
        int[] units = new int[weights.Length];
        for (int i = 0; i < units.Length; i++)
        {
            units[i] = weights[i] > 0 ? Math.Max(1, (int)(weights[i] / total / Unit)) : 0;
        }

        return units;
    }
}
