using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>The margins that a packing of cycles has left, with the items numbered by their places in an order.</summary>
/// <remarks>
/// An edge has a slot in the row of each of its ends. A row is sorted by place, and is copied from the graph when it is first
/// asked for, so that a little work on a huge graph costs little.
/// </remarks>
internal sealed class ResidualGraph(ReducedGraph graph, int[] order)
{
    private readonly int[] _places = Sequences.Inverse(order);
    private readonly Row[] _rows = new Row[graph.Count];
    private int _filled;

    /// <summary>The place at the far end of each slot.</summary>
    public int[] Neighbours { get; } = GC.AllocateUninitializedArray<int>(2 * graph.EdgeCount);

    /// <summary>What is left of each slot's margin: positive where the edge leaves the row's item.</summary>
    public long[] Margins { get; } = GC.AllocateUninitializedArray<long>(2 * graph.EdgeCount);

    public Row RowOf(int place) => _rows[place].End > 0 ? _rows[place] : _rows[place] = CopyRow(place);

    /// <summary>Takes weight off the edge in a slot of the row of <paramref name="place"/>, at both of its ends.</summary>
    public void Reduce(int place, int slot, long weight)
    {
        Row far = RowOf(Neighbours[slot]);
        Margins[slot] -= Math.Sign(Margins[slot]) * weight;
        Margins[far.Start + Neighbours.AsSpan(far.Start..far.End).BinarySearch(place)] = -Margins[slot];
    }

    private Row CopyRow(int place)
    {
        ReadOnlySpan<int> items = graph.Neighbours(order[place]);
        Span<int> neighbours = Neighbours.AsSpan(_filled, items.Length);
        Span<long> margins = Margins.AsSpan(_filled, items.Length);
        graph.Margins(order[place]).CopyTo(margins);
        for (int i = 0; i < items.Length; i++)
        {
            neighbours[i] = _places[items[i]];
        }

        neighbours.Sort(margins);
        return new(_filled, _filled + ~neighbours.BinarySearch(place), _filled += items.Length);
    }

    /// <summary>A range of slots. Those before <paramref name="Middle"/> lead up the order, and the rest down.</summary>
    public readonly record struct Row(int Start, int Middle, int End);
}
