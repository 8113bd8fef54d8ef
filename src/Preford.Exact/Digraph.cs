using Preford.Preferences;

namespace Preford.Exact;

/// <summary>A reduced graph whose edges are numbered, and point from the preferred item to the other.</summary>
internal sealed class Digraph
{
    private readonly Dictionary<(int From, int To), int> _numbers = [];

    public Digraph(ReducedGraph graph)
    {
        List<Edge> edges = new(graph.EdgeCount);
        for (int item = 0; item < graph.Count; item++)
        {
            ReadOnlySpan<long> margins = graph.Margins(item);
            for (int i = 0; i < margins.Length; i++)
            {
                if (margins[i] > 0)
                {
                    _numbers[(item, graph.Neighbours(item)[i])] = edges.Count;
                    edges.Add(new(item, graph.Neighbours(item)[i], margins[i]));
                }
            }
        }

        Edges = [.. edges];
        Leaving = EdgesByItem(graph.Count, edge => Edges[edge].From);
        Entering = EdgesByItem(graph.Count, edge => Edges[edge].To);
    }

    public int Count => Leaving.Length;

    public Edge[] Edges { get; }

    public int[][] Leaving { get; }

    public int[][] Entering { get; }

    /// <summary>The edges of the cycle that visits some items in turn.</summary>
    public int[] EdgesAround(int[] items) => [.. items.Select((item, i) => _numbers[(item, items[(i + 1) % items.Length])])];

    /// <summary>An order as a point of the LP: 1 for each edge that it overrules, and 0 for the others.</summary>
    public double[] OverruledBy(int[] order)
    {
        int[] places = Sequences.Inverse(order);
        return Array.ConvertAll(Edges, edge => places[edge.From] > places[edge.To] ? 1.0 : 0.0);
    }

    private int[][] EdgesByItem(int count, Func<int, int> itemOf)
    {
        ILookup<int, int> edges = Enumerable.Range(0, Edges.Length).ToLookup(itemOf);
        return [.. Enumerable.Range(0, count).Select(item => edges[item].ToArray())];
    }
}
