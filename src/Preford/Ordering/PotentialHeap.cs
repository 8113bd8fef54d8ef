namespace Preford.Ordering;

/// <summary>Items by potential, highest first and then lowest number, where a potential may change at any time.</summary>
internal sealed class PotentialHeap
{
    // Four children share a cache line.
    private const int Arity = 4;
    private const int Removed = -1;

    private readonly Node[] _nodes;
    private readonly int[] _placeOf;
    private int _count;

    public PotentialHeap(ReadOnlySpan<long> potentials)
    {
        _count = potentials.Length;
        _nodes = new Node[_count];
        _placeOf = new int[_count];
        for (int item = _count - 1; item >= 0; item--)
        {
            SiftDown(new(potentials[item], item), item);
        }
    }

    public int RemoveBest()
    {
        int best = _nodes[0].Item;
        SiftDown(_nodes[--_count], 0);
        _placeOf[best] = Removed;
        return best;
    }

    /// <summary>Changes an item's potential, unless it has been removed.</summary>
    public void Add(int item, long change)
    {
        int place = _placeOf[item];
        if (place == Removed)
        {
            return;
        }

        var node = new Node(_nodes[place].Potential + change, item);
        if (change < 0)
        {
            SiftDown(node, place);
            return;
        }

        for (; place > 0 && node.Beats(_nodes[(place - 1) / Arity]); place = (place - 1) / Arity)
        {
            Put(_nodes[(place - 1) / Arity], place);
        }

        Put(node, place);
    }

    private void SiftDown(Node node, int place)
    {
        for (int first; (first = place * Arity + 1) < _count;)
        {
            int best = first;
            for (int child = first + 1; child < Math.Min(first + Arity, _count); child++)
            {
                best = _nodes[child].Beats(_nodes[best]) ? child : best;
            }

            if (!_nodes[best].Beats(node))
            {
                break;
            }

            Put(_nodes[best], place);
            place = best;
        }

        Put(node, place);
    }

    private void Put(Node node, int place) => (_nodes[place], _placeOf[node.Item]) = (node, place);

    private readonly record struct Node(long Potential, int Item)
    {
        public bool Beats(Node other) => Potential > other.Potential || (Potential == other.Potential && Item < other.Item);
    }
}
