using Preford.Ordering;
using Preford.Preferences;

namespace Preford.Reproduction.RandomGraphs;

/// <summary>One of the paper's random graphs, with its reference scores and a seed for the orderers that need one.</summary>
/// <param name="Graph">PREF(u, v) is uniform in [0, 1], and PREF(v, u) = 1 − PREF(u, v).</param>
/// <param name="Seed">Differs from graph to graph.</param>
/// <param name="Greedy">The net agreement of Greedy-Order.</param>
/// <param name="Optimum">The best net agreement, if it was asked for.</param>
internal sealed record RandomPreference(ReducedGraph Graph, int Seed, long Greedy, long? Optimum)
{
    // The units in a margin of 1.
    private const double Resolution = 1 << 24;

    public static RandomPreference Draw(int size, bool solve, SplitMix random)
    {
        var edges = new Edge[size * (size - 1) / 2];
        for (int u = 0, filled = 0; u < size; u++)
        {
            for (int v = u + 1; v < size; v++)
            {
                edges[filled++] = new(u, v, (long)((2 * random.NextDouble() - 1) * Resolution));
            }
        }

        var graph = ReducedGraph.Of(size, edges);
        long? optimum = solve ? graph.NetAgreement(SubsetOrder.Solve(graph)) : null;
        return new(graph, random.Next(int.MaxValue), graph.NetAgreement(GreedyOrder.Of(graph)), optimum);
    }
}
