using Preford.Preferences;

namespace Preford.Ordering.Voting;

/// <summary>Finds changes to an order that leave its agreement as it is, and so show that it is not the only one.</summary>
internal static class FreeMoves
{
    /// <summary>The places whose item has no margin over the next, nor the next over it.</summary>
    public static int[] Swaps(ReducedGraph graph, int[] order) =>
        [.. Enumerable.Range(0, Math.Max(order.Length - 1, 0)).Where(place => graph.Margin(order[place], order[place + 1]) == 0)];

    /// <summary>A move of one item past others over which its margins sum to 0, in an order that has no free swap.</summary>
    public static ItemMove? Find(ReducedGraph graph, int[] order)
    {
        int[] places = Sequences.Inverse(order), passed = new int[order.Length];
        long[] margins = new long[order.Length];
        for (int from = 0; from < order.Length; from++)
        {
            ReadOnlySpan<int> neighbours = graph.Neighbours(order[from]);
            for (int i = 0; i < neighbours.Length; i++)
            {
                passed[i] = places[neighbours[i]];
            }

            graph.Margins(order[from]).CopyTo(margins);
            Array.Sort(passed, margins, 0, neighbours.Length);
            int below = ~Array.BinarySearch(passed, 0, neighbours.Length, from);
            Span<long> row = margins.AsSpan(0, neighbours.Length);
            if ((FirstBalance(row, below, 1) ?? FirstBalance(row, below - 1, -1)) is int last)
            {
                return new(from, passed[last]);
            }
        }

        return null;
    }

    private static int? FirstBalance(ReadOnlySpan<long> margins, int start, int step)
    {
        long sum = 0;
        for (int i = start; i >= 0 && i < margins.Length; i += step)
        {
            if ((sum += margins[i]) == 0)
            {
                return i;
            }
        }

        return null;
    }
}

/// <summary>Taking the item at one place of an order, and putting it at another. Places start at 0.</summary>
internal sealed record ItemMove(int From, int To);
