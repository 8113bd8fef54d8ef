using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>Orders the pairs that do not affect agreement by a fixed rule, so no solver's arbitrary choice shows.</summary>
internal static class FreePairs
{
    /// <summary>Keeps every edge that the order agrees with, and otherwise puts lower numbers first.</summary>
    public static int[] Settle(ReducedGraph graph, int[] order)
    {
        int[] places = Sequences.Inverse(order), waitingFor = new int[order.Length], settled = new int[order.Length];
        var ready = new PriorityQueue<int, int>();
        for (int item = 0; item < order.Length; item++)
        {
            ReadOnlySpan<int> neighbours = graph.Neighbours(item);
            ReadOnlySpan<long> margins = graph.Margins(item);
            for (int i = 0; i < neighbours.Length; i++)
            {
                waitingFor[item] += margins[i] < 0 & places[neighbours[i]] < places[item] ? 1 : 0;
            }

            if (waitingFor[item] == 0)
            {
                ready.Enqueue(item, item);
            }
        }

        foreach (ref int item in settled.AsSpan())
        {
            item = ready.Dequeue();
            ReadOnlySpan<int> neighbours = graph.Neighbours(item);
            ReadOnlySpan<long> margins = graph.Margins(item);
            for (int i = 0; i < neighbours.Length; i++)
            {
                if (margins[i] > 0 && places[item] < places[neighbours[i]] && --waitingFor[neighbours[i]] == 0)
                {
                    ready.Enqueue(neighbours[i], neighbours[i]);
                }
            }
        }

        return settled;
    }
}
