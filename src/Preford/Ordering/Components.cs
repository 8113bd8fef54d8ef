using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>A graph's strongly connected components, in an order that agrees with every edge between two of them.</summary>
/// <remarks>An optimal order concatenates the components' optimal orders (Cohen, Schapire and Singer, §4.4).</remarks>
internal sealed class Components
{
    private readonly ReducedGraph _graph;
    private readonly int[] _items;
    private readonly int[] _places;

    public Components(ReducedGraph graph)
    {
        _graph = graph;
        _items = new int[graph.Count];
        int[] labels = Label(graph, out int count);

        // A counting sort by label, which keeps each component's items in the order of their numbers.
        int[] starts = new int[count + 1];
        foreach (int label in labels)
        {
            starts[label]++;
        }

        for (int label = 1; label <= count; label++)
        {
            starts[label] += starts[label - 1];
        }

        for (int item = labels.Length - 1; item >= 0; item--)
        {
            _items[--starts[labels[item]]] = item;
        }

        _places = Sequences.Inverse(_items);
        Cyclic = [.. Enumerable.Range(0, count).Where(c => starts[c + 1] - starts[c] > 1).Select(c => starts[c]..starts[c + 1])];
    }

    /// <summary>All items, component by component.</summary>
    public ReadOnlySpan<int> Items => _items;

    /// <summary>Where in <see cref="Items"/> the components of more than one item are.</summary>
    public IReadOnlyList<Range> Cyclic { get; }

    public static int SizeOf(Range component) => component.End.Value - component.Start.Value;

    /// <summary>Writes an order of a component's own graph into that component's range of the whole order.</summary>
    public void Place(Range component, ReadOnlySpan<int> ownOrder, Span<int> wholeOrder)
    {
        for (int place = 0; place < ownOrder.Length; place++)
        {
            wholeOrder[component][place] = Items[component][ownOrder[place]];
        }
    }

    /// <summary>A component's own graph, whose item i is the i-th of its range.</summary>
    public ReducedGraph GraphOf(Range component)
    {
        (int start, int length) = component.GetOffsetAndLength(_items.Length);
        int[] places = _places;
        return length == _items.Length ? _graph : _graph.Subgraph(Items[component], item => places[item] - start);
    }

    /// <summary>Tarjan's algorithm, with a stack of its own since a path may be millions of items long.</summary>
    /// <remarks>It follows edges from loser to winner, so components are completed in their final order.</remarks>
    private static int[] Label(ReducedGraph graph, out int count)
    {
        // low[item] is 0 if unvisited, then the earliest visit that it reaches, and at last Done + its component's label.
        const int Done = 1 << 30;
        int[] low = new int[graph.Count];
        var open = new Stack<int>();
        var path = new Stack<(int Item, int Visit, int NextEdge)>();
        int visits = count = 0;
        for (int root = 0; root < graph.Count; root++)
        {
            if (low[root] == 0)
            {
                Visit(root);
            }

            while (path.TryPop(out var step))
            {
                (int item, int visit, int edge) = step;
                ReadOnlySpan<int> neighbours = graph.Neighbours(item);
                ReadOnlySpan<long> margins = graph.Margins(item);
                for (; edge < neighbours.Length && (margins[edge] > 0 || low[neighbours[edge]] != 0); edge++)
                {
                    low[item] = margins[edge] > 0 ? low[item] : Math.Min(low[item], low[neighbours[edge]]);
                }

                if (edge < neighbours.Length)
                {
                    path.Push((item, visit, edge));
                    Visit(neighbours[edge]);
                }
                else if (low[item] == visit)
                {
                    while (low[item] < Done)
                    {
                        low[open.Pop()] = Done + count;
                    }

                    count++;
                }
            }
        }

        return Array.ConvertAll(low, mark => mark - Done);

        void Visit(int item)
        {
            low[item] = ++visits;
            open.Push(item);
            path.Push((item, visits, 0));
        }
    }
}
