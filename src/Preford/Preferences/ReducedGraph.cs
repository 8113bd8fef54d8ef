namespace Preford.Preferences;

/// <summary>The paper's reduced graph: one edge for each pair with a net preference. It is sparse, and immutable.</summary>
/// <remarks>
/// Margins are whole numbers, so that sums, ties and proofs are exact. Each edge is kept at both of its ends.
/// Orderers break ties toward the lower number, so whoever builds the graph numbers the items by the tie-break they want.
/// </remarks>
internal sealed class ReducedGraph
{
    /// <summary>The most that all margins may sum to, so that any sum of them is also exact as a double.</summary>
    public const long MaxTotalWeight = 1L << 53;

    private readonly int[] _starts;
    private readonly int[] _neighbours;
    private readonly long[] _margins;

    private ReducedGraph(int[] starts, int[] neighbours, long[] margins)
    {
        (_starts, _neighbours, _margins) = (starts, neighbours, margins);
        foreach (long margin in margins.AsSpan(0, starts[^1]))
        {
            TotalWeight += Math.Max(margin, 0);
        }
    }

    public int Count => _starts.Length - 1;

    public int EdgeCount => _starts[^1] / 2;

    /// <summary>The net agreement of an order that overruled nothing.</summary>
    public long TotalWeight { get; }

    /// <summary>Builds a graph from edges that name each pair at most once. Those with margin 0 are dropped.</summary>
    public static ReducedGraph Of(int count, ReadOnlySpan<Edge> edges)
    {
        int[] starts = new int[count + 1];
        foreach (Edge edge in edges)
        {
            if (edge.Margin != 0)
            {
                starts[edge.From]++;
                starts[edge.To]++;
            }
        }

        // Each row's end, which filling backwards then moves to its start.
        for (int item = 1; item <= count; item++)
        {
            starts[item] += starts[item - 1];
        }

        int[] neighbours = new int[starts[count]];
        long[] margins = new long[neighbours.Length];
        for (int i = edges.Length - 1; i >= 0; i--)
        {
            if (edges[i] is { Margin: not 0 } edge)
            {
                int from = --starts[edge.From], to = --starts[edge.To];
                (neighbours[from], margins[from]) = (edge.To, edge.Margin);
                (neighbours[to], margins[to]) = (edge.From, -edge.Margin);
            }
        }

        return new(starts, neighbours, margins);
    }

    /// <summary>The items that share an edge with this one, in no stated order.</summary>
    public ReadOnlySpan<int> Neighbours(int item) => _neighbours.AsSpan(_starts[item].._starts[item + 1]);

    /// <summary>The item's margin over each of its <see cref="Neighbours"/>. None is 0.</summary>
    public ReadOnlySpan<long> Margins(int item) => _margins.AsSpan(_starts[item].._starts[item + 1]);

    /// <summary>The margin of u over v, found by a scan of u's edges.</summary>
    public long Margin(int u, int v) => Neighbours(u).IndexOf(v) is >= 0 and int index ? Margins(u)[index] : 0;

    /// <summary>The summed weight of the edges that an order of all items, best first, agrees with.</summary>
    public long NetAgreement(ReadOnlySpan<int> order)
    {
        int[] places = Sequences.Inverse(order);
        long twice = 0;
        for (int item = 0; item < Count; item++)
        {
            ReadOnlySpan<int> neighbours = Neighbours(item);
            ReadOnlySpan<long> margins = Margins(item);
            for (int i = 0; i < neighbours.Length; i++)
            {
                // All bits are set if the neighbour is below, and the edge is then counted at this end.
                long isBelow = (places[item] - places[neighbours[i]]) >> 31;
                twice += (margins[i] + Math.Abs(margins[i])) & isBelow;
            }
        }

        return twice / 2;
    }

    /// <summary>The graph among some of the items, each numbered by its place in <paramref name="items"/>.</summary>
    /// <param name="items">The items to keep.</param>
    /// <param name="numberOf">An item's place among those, or any number outside their range if it is not one of them.</param>
    public ReducedGraph Subgraph(ReadOnlySpan<int> items, Func<int, int> numberOf)
    {
        int room = 0, filled = 0;
        foreach (int item in items)
        {
            room += Neighbours(item).Length;
        }

        int[] starts = new int[items.Length + 1], neighbours = GC.AllocateUninitializedArray<int>(room);
        long[] margins = GC.AllocateUninitializedArray<long>(room);
        for (int place = 0; place < items.Length; place++)
        {
            for (int i = _starts[items[place]]; i < _starts[items[place] + 1]; i++)
            {
                if (numberOf(_neighbours[i]) is int number && (uint)number < (uint)items.Length)
                {
                    (neighbours[filled], margins[filled]) = (number, _margins[i]);
                    filled++;
                }
            }

            starts[place + 1] = filled;
        }

        return new(starts, neighbours, margins);
    }
}

/// <summary>A pair's margin in whole units. It is positive if <paramref name="From"/> is preferred.</summary>
internal readonly record struct Edge(int From, int To, long Margin);
