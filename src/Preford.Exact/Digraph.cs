using Preford.Preferences;

namespace Preford.Exact;

/// <summary>A reduced graph whose edges are numbered, and point from the preferred item to the other.</summary>
internal sealed class Digraph
{
    private readonly Dictionary<(int From, int To), int> _numbers;

    public Digraph(ReducedGraph graph)
    {
        Edges = [.. Enumerable.Range(0, graph.Count).SelectMany(item => EdgesAt(graph, item)).Where(edge => edge.Margin > 0)];
        _numbers = Edges.Index().ToDictionary(edge => (edge.Item.From, edge.Item.To), edge => edge.Index);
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

    private static IEnumerable<Edge> EdgesAt(ReducedGraph graph, int item) =>
        graph.Neighbours(item).ToArray().Zip(graph.Margins(item).ToArray(), (other, margin) => new Edge(item, other, margin));

    private int[][] EdgesByItem(int count, Func<int, int> itemOf)
    {
        ILookup<int, int> edges = Enumerable.Range(0, Edges.Length).ToLookup(itemOf);
        return [.. Enumerable.Range(0, count).Select(item => edges[item].ToArray())];
    }
}
