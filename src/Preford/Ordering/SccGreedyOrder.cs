using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>SCC-Greedy-Order: orders each strongly connected component (Cohen, Schapire and Singer, Fig. 6).</summary>
internal static class SccGreedyOrder
{
    private const int LargestEnumerated = 5;

    /// <summary>Fig. 6 with enumeration. Free pairs are then settled, which also mends some of greedy's mistakes.</summary>
    public static int[] Of(ReducedGraph graph) => FreePairs.Settle(graph, Unsettled(graph, LargestEnumerated));

    /// <summary>Solves components of up to <paramref name="largestEnumerated"/> items exactly, and others greedily.</summary>
    public static int[] Unsettled(ReducedGraph graph, int largestEnumerated)
    {
        var components = new Components(graph);
        int[] order = components.Items.ToArray();
        foreach (Range range in components.Cyclic)
        {
            ReducedGraph component = components.GraphOf(range);
            components.Place(
                range, component.Count <= largestEnumerated ? SubsetOrder.Solve(component) : GreedyOrder.Of(component), order);
        }

        return order;
    }
}
