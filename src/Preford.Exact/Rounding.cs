using Preford.Ordering;

namespace Preford.Exact;

/// <summary>Turns a point of the LP into an order.</summary>
internal static class Rounding
{
    /// <summary>Repeatedly takes the item with the least weight still kept against it.</summary>
    /// <remarks>If the point is whole and breaks every cycle, this is a topological sort of the kept edges.</remarks>
    public static int[] Order(Digraph graph, double[] overruled)
    {
        long[] kept = [.. graph.Edges.Select((edge, i) => (long)Math.Ceiling(edge.Margin * Math.Round(1 - overruled[i], 5)))];
        PotentialHeap heap = new(Array.ConvertAll(graph.Entering, edges => -edges.Sum(edge => kept[edge])));
        int[] order = new int[graph.Count];
        foreach (ref int item in order.AsSpan())
        {
            item = heap.RemoveBest();
            foreach (int edge in graph.Leaving[item])
            {
                heap.Add(graph.Edges[edge].To, kept[edge]);
            }
        }

        return order;
    }
}
