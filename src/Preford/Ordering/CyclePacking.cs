using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>An upper bound on net agreement, from a greedy packing of cycles.</summary>
/// <remarks>
/// Every order overrules an edge of each cycle. So if cycles are given weights that together overload no edge, every order loses
/// at least their sum. Only cycles with just one backward edge can account for all that an order loses, so those come first.
/// </remarks>
internal sealed class CyclePacking(
    ReducedGraph graph, int[] order, long work, List<int[]>? cycles, CancellationToken cancellation)
{
    // Turning to another row misses the cache on a large graph, and so takes about as long as visiting this many edges.
    private const int WorkForRow = 32;

    private readonly ResidualGraph _residual = new(graph, order);
    private readonly Visit[] _visits = new Visit[graph.Count];
    private readonly Tree _fromHead = new(graph.Count, direction: 1);
    private readonly Tree _toTail = new(graph.Count, direction: -1);
    private readonly int[] _order = order;
    private long _workLeft = work;
    private long _packed;

    private bool MustStop => _workLeft <= 0 || cancellation.IsCancellationRequested;

    /// <summary>No order of the graph has more net agreement than this, however early the packing stops.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="order">Any order of its items. The better it is, the tighter the bound tends to be.</param>
    /// <param name="work">About how many edges may be visited.</param>
    /// <param name="cancellation">Ends the packing early.</param>
    /// <param name="cycles">If given, takes the packed cycles, each as its items in the edges' direction.</param>
    public static long UpperBound(
        ReducedGraph graph, ReadOnlySpan<int> order, long work, CancellationToken cancellation, List<int[]>? cycles = null)
    {
        CyclePacking packing = new(graph, order.ToArray(), work, cycles, cancellation);

        // Where few pairs have a neighbour in common, a pass for triangles would spend the work and find none.
        double degree = 2.0 * graph.EdgeCount / graph.Count;
        if (degree * degree >= graph.Count)
        {
            packing.Pack(new(Length: 3, OneBackwardEdge: true));
            packing.Pack(new(Length: 4, OneBackwardEdge: true));
        }

        packing.Pack(new(int.MaxValue, OneBackwardEdge: true));
        packing.Pack(new(int.MaxValue, OneBackwardEdge: false));
        return graph.TotalWeight - packing._packed;
    }

    /// <summary>Goes through the backward edges, from the top of the order and the shortest first.</summary>
    private void Pack(Shape shape)
    {
        for (int tail = 0; tail < _visits.Length && !MustStop; tail++)
        {
            ResidualGraph.Row row = _residual.RowOf(tail);
            _workLeft -= WorkForRow + row.End - row.Start;
            for (int slot = row.Middle - 1; slot >= row.Start; slot--)
            {
                bool mayHaveCycles = true;
                while (mayHaveCycles && _residual.Margins[slot] > 0)
                {
                    mayHaveCycles = PackShortest(new(tail, _residual.Neighbours[slot], slot), shape);
                }
            }
        }
    }

    /// <summary>Packs cycles through an edge, by breadth-first search from both of its ends. Says if it found any.</summary>
    private bool PackShortest(Arc backward, Shape shape)
    {
        long before = _packed;
        StartTree(_fromHead, backward.To);
        StartTree(_toTail, backward.From);
        for (int length = 2; length <= shape.Length && _packed == before && _fromHead.Width > 0 && _toTail.Width > 0; length++)
        {
            Tree tree = _fromHead.Width <= _toTail.Width ? _fromHead : _toTail;
            for (int left = tree.Width; left > 0 && _residual.Margins[backward.Slot] > 0 && !MustStop; left--)
            {
                Grow(tree, tree.Places[tree.Grown++], backward, shape);
            }

            if (MustStop)
            {
                break;
            }
        }

        ClearTree(_fromHead);
        ClearTree(_toTail);
        return _packed > before;
    }

    /// <summary>Follows a place's edges in the tree's direction, and packs a cycle wherever one meets the other tree.</summary>
    private void Grow(Tree tree, int place, Arc backward, Shape shape)
    {
        ResidualGraph.Row row = _residual.RowOf(place);
        int step = tree.Direction;
        (int first, int end) = step > 0
            ? (shape.OneBackwardEdge ? row.Middle : row.Start, row.End)
            : ((shape.OneBackwardEdge ? row.Middle : row.End) - 1, row.Start - 1);

        // A path of forward edges cannot leave the places between the backward edge's ends.
        int farthest = !shape.OneBackwardEdge ? int.MaxValue : step > 0 ? backward.From : -backward.To;
        (int[] neighbours, long[] margins) = (_residual.Neighbours, _residual.Margins);
        int slot = first;
        for (; slot != end && neighbours[slot] * step <= farthest; slot += step)
        {
            int next = neighbours[slot];
            if (margins[slot] * step <= 0 || _visits[next].Direction == step)
            {
                continue;
            }

            if (_visits[next].Direction == 0)
            {
                _visits[next] = new(step, place, slot);
                tree.Places[tree.Count++] = next;
            }
            else if (!PackCycle(backward, new(place, next, slot)))
            {
                break;
            }
        }

        _workLeft -= WorkForRow + Math.Abs(slot - first);
    }

    /// <summary>Fills the cycle that two edges make with the trees. Says if the bridge's own tree could take more.</summary>
    private bool PackCycle(Arc backward, Arc bridge)
    {
        long near = Math.Min(_residual.Margins[backward.Slot], RoomToRoot(bridge.From));
        long weight = Math.Min(near, Math.Min(Math.Abs(_residual.Margins[bridge.Slot]), RoomToRoot(bridge.To)));
        if (weight > 0)
        {
            _residual.Reduce(backward.From, backward.Slot, weight);
            _residual.Reduce(bridge.From, bridge.Slot, weight);
            ReduceToRoot(bridge.From, weight);
            ReduceToRoot(bridge.To, weight);
            _packed += weight;
            cycles?.Add(ItemsAround(bridge));
        }

        return weight < near;
    }

    private int[] ItemsAround(Arc bridge)
    {
        (int from, int to) = _visits[bridge.From].Direction > 0 ? (bridge.From, bridge.To) : (bridge.To, bridge.From);
        return [.. ItemsToRoot(from).Reverse(), .. ItemsToRoot(to)];
    }

    private IEnumerable<int> ItemsToRoot(int place)
    {
        for (; place >= 0; place = _visits[place].Parent)
        {
            yield return _order[place];
        }
    }

    private long RoomToRoot(int place)
    {
        long room = long.MaxValue;
        for (; _visits[place] is { Parent: >= 0 } visit; place = visit.Parent)
        {
            room = Math.Min(room, Math.Abs(_residual.Margins[visit.Slot]));
            _workLeft--;
        }

        return room;
    }

    private void ReduceToRoot(int place, long weight)
    {
        for (; _visits[place] is { Parent: >= 0 } visit; place = visit.Parent)
        {
            _residual.Reduce(visit.Parent, visit.Slot, weight);
        }
    }

    private void StartTree(Tree tree, int root)
    {
        (tree.Places[0], tree.Count, tree.Grown) = (root, 1, 0);
        _visits[root] = new(tree.Direction, Parent: -1, Slot: -1);
    }

    private void ClearTree(Tree tree)
    {
        foreach (int place in tree.Places.AsSpan(0, tree.Count))
        {
            _visits[place] = default;
        }
    }

    /// <summary>The cycles that one pass takes: at most so long, and perhaps only those with one backward edge.</summary>
    private readonly record struct Shape(int Length, bool OneBackwardEdge);

    /// <summary>An edge as a slot in the row of <paramref name="From"/>.</summary>
    private readonly record struct Arc(int From, int To, int Slot);

    /// <summary>Which tree reached a place (0 for neither), and by which slot of its parent's row.</summary>
    private readonly record struct Visit(int Direction, int Parent, int Slot);

    /// <summary>A breadth-first search, along the edges (direction 1) or against them (−1).</summary>
    private sealed class Tree(int capacity, int direction)
    {
        public int Direction => direction;

        public int[] Places { get; } = GC.AllocateUninitializedArray<int>(capacity);

        public int Count { get; set; }

        public int Grown { get; set; }

        public int Width => Count - Grown;
    }
}
