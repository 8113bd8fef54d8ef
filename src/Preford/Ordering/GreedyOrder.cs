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
        using var potentials = new Scratch<double>(preference.Count);
        preference.WritePotentials(potentials.Span);
        Pick(preference, potentials.Span, tieBreak, top, cancellation);
    }

    /// <summary>The same order of a vote. With rounds of about √n picks, a whole order usually takes n√n steps, not n².</summary>
    /// <remarks>
    /// A pick moves no potential by more than 1. So an item more than 2m below the m-th highest cannot be among the next m
    /// picks, and a round looks only at the others.
    /// </remarks>
    public static void WriteInRounds(
        WeightedVote vote, Comparison<int> tieBreak, Span<int> top, int roundLength, CancellationToken cancellation)
    {
        double[] potentials = new double[vote.Count];
        vote.WritePotentials(potentials);
        for (int start = 0; start < top.Length; start += roundLength)
        {
            Span<int> picks = top.Slice(start, Math.Min(roundLength, top.Length - start));
            int[] candidates = Candidates(potentials, picks.Length);
            using WeightedVote among = vote.Among(candidates);
            double[] own = Array.ConvertAll(candidates, item => potentials[item]);
            Pick(among, own, (a, b) => tieBreak(candidates[a], candidates[b]), picks, cancellation);
            foreach (ref int item in picks)
            {
                item = candidates[item];
                potentials[item] = double.NegativeInfinity;
            }

            vote.AddMarginsOver(picks, potentials);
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

    private static void Pick(
        IPreference preference, Span<double> potentials, Comparison<int> tieBreak, Span<int> top, CancellationToken cancellation)
    {
        foreach (ref int item in top)
        {
            cancellation.ThrowIfCancellationRequested();
            item = Best(potentials, tieBreak);
            potentials[item] = double.NegativeInfinity;
            preference.AddMarginsOver(item, potentials);
        }
    }

    private static int[] Candidates(double[] potentials, int picks)
    {
        var highest = new PriorityQueue<double, double>(Enumerable.Repeat((double.MinValue, double.MinValue), picks));
        foreach (double potential in potentials)
        {
            highest.EnqueueDequeue(potential, potential);
        }

        double least = highest.Peek() - 2 * picks;
        var candidates = new List<int>();
        for (int item = 0; item < potentials.Length; item++)
        {
            if (potentials[item] >= least)
            {
                candidates.Add(item);
            }
        }

        return [.. candidates];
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
