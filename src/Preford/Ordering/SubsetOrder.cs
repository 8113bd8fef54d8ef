using System.Numerics;
using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>The optimal order of a few items, by dynamic programming over their subsets, in O(2ⁿ n).</summary>
/// <remarks>best(S) is the most, over v in S, of best(S − v) plus the weight of the edges from v into S.</remarks>
internal static class SubsetOrder
{
    public const int LargestCount = 20;

    /// <summary>Of all the optimal orders, the lexicographically smallest.</summary>
    public static int[] Solve(ReducedGraph graph)
    {
        int count = graph.Count;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, LargestCount);
        using Scratch<long> memory = new(Tables.Size(count));
        Tables tables = new(graph, memory.Span);

        int[] order = new int[count];
        int left = (1 << count) - 1;
        foreach (ref int item in order.AsSpan())
        {
            item = tables.LowestBestFirst(left);
            left ^= 1 << item;
        }

        return order;
    }

    /// <summary>Sets are bit masks. Weights into a set are tabled for each half of its bits, to stay in cache.</summary>
    private readonly ref struct Tables
    {
        private readonly int _count;
        private readonly Span<long> _best;
        private readonly Span<long> _intoLow;
        private readonly Span<long> _intoHigh;

        public Tables(ReducedGraph graph, Span<long> memory)
        {
            _count = graph.Count;
            _best = memory[..(1 << _count)];
            _intoLow = memory.Slice(_best.Length, _count << LowBits);
            _intoHigh = memory[(_best.Length + _intoLow.Length)..Size(_count)];
            SumWeights(graph, 0, LowBits, _intoLow);
            SumWeights(graph, LowBits, _count - LowBits, _intoHigh);
            FindBest();
        }

        private int LowBits => _count / 2;

        public static int Size(int count) => (1 << count) + (count << (count / 2)) + (count << (count - (count / 2)));

        /// <summary>The lowest item that begins some optimal order of the set.</summary>
        public int LowestBestFirst(int set)
        {
            for (int rest = set; ; rest &= rest - 1)
            {
                int item = BitOperations.TrailingZeroCount(rest);
                if (_best[set ^ (1 << item)] + IntoLow(set)[item] + IntoHigh(set)[item] == _best[set])
                {
                    return item;
                }
            }
        }

        /// <summary>Writes each item's weight into every subset of the items from <paramref name="first"/> on.</summary>
        private static void SumWeights(ReducedGraph graph, int first, int bits, Span<long> table)
        {
            int count = graph.Count;
            table[..count].Clear();
            for (int bit = 0; bit < bits; bit++)
            {
                Span<long> without = table[..(count << bit)], with = table.Slice(without.Length, without.Length);
                without.CopyTo(with);
                ReadOnlySpan<int> neighbours = graph.Neighbours(first + bit);
                ReadOnlySpan<long> margins = graph.Margins(first + bit);
                for (int i = 0; i < neighbours.Length; i++)
                {
                    for (int cell = neighbours[i]; margins[i] < 0 && cell < with.Length; cell += count)
                    {
                        with[cell] -= margins[i];
                    }
                }
            }
        }

        private void FindBest()
        {
            Span<long> best = _best;
            best[0] = 0;
            for (int set = 1; set < best.Length; set++)
            {
                ReadOnlySpan<long> low = IntoLow(set), high = IntoHigh(set);
                long most = 0;
                for (int rest = set; rest != 0; rest &= rest - 1)
                {
                    // A maximum without a branch, which would be mispredicted.
                    int item = BitOperations.TrailingZeroCount(rest);
                    long gain = best[set ^ (1 << item)] + low[item] + high[item] - most;
                    most += gain & ~(gain >> 63);
                }

                best[set] = most;
            }
        }

        private Span<long> IntoLow(int set) => _intoLow.Slice((set & ((1 << LowBits) - 1)) * _count, _count);

        private Span<long> IntoHigh(int set) => _intoHigh.Slice((set >> LowBits) * _count, _count);
    }
}
