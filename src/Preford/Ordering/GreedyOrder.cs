using System.Numerics.Tensors;
using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>Greedy-Order: repeatedly takes the item whose outgoing preference most exceeds its incoming.</summary>
/// <remarks>Reaches at least half of the optimal agreement (Cohen, Schapire and Singer, Fig. 3 and Theorem 5).</remarks>
internal static class GreedyOrder
{
    /// <summary>Writes the first items of the order, and does no work for the rest.</summary>
    public static void Write(
        IPreference preference, Comparison<int> tieBreak, Span<int> top, CancellationToken cancellation = default)
    {
        using var scratch = new Scratch<double>(preference.Count);
        Span<double> potentials = scratch.Span;
        preference.WritePotentials(potentials);
        foreach (ref int item in top)
        {
            cancellation.ThrowIfCancellationRequested();
            item = Best(potentials, tieBreak);
            potentials[item] = double.NegativeInfinity;
            preference.AddMarginsOver(item, potentials);
        }
    }

    /// <summary>The whole order of a graph. A pick changes only its neighbours' potentials, so a heap finds the next.</summary>
    public static int[] Of(ReducedGraph graph)
    {
        long[] potentials = new long[graph.Count];
        for (int item = 0; item < potentials.Length; item++)
        {
            potentials[item] = TensorPrimitives.Sum(graph.Margins(item));
        }

        var heap = new PotentialHeap(potentials);
        int[] order = new int[graph.Count];
        foreach (ref int item in order.AsSpan())
        {
            item = heap.RemoveBest();
            ReadOnlySpan<int> neighbours = graph.Neighbours(item);
            ReadOnlySpan<long> margins = graph.Margins(item);
            for (int i = 0; i < neighbours.Length; i++)
            {
                heap.Add(neighbours[i], margins[i]);
            }
        }

        return order;
    }

    private static int Best(ReadOnlySpan<double> potentials, Comparison<int> tieBreak)
    {
        double highest = TensorPrimitives.MaxNumber(potentials);
        int best = -1;
        for (int item = 0; item < potentials.Length; item++)
        {
            if (potentials[item] == highest && (best < 0 || tieBreak(item, best) < 0))
            {
                best = item;
            }
        }

        return best;
    }
}
