using Preford.Preferences;

namespace Preford.Ordering.Search;

/// <summary>Splits a graph's items into sets without an edge inside, whose members can therefore move at the same time.</summary>
internal static class IndependentSets
{
    /// <summary>Greedy colouring: each item joins the first set that holds none of its neighbours.</summary>
    public static int[][] Of(ReducedGraph graph)
    {
        List<List<int>> sets = [];

        // Sets are numbered from 1, so that the neighbours which have none yet all block set 0.
        int[] setOf = new int[graph.Count], blockedFor = new int[graph.Count + 2];
        for (int item = 0; item < graph.Count; item++)
        {
            foreach (int neighbour in graph.Neighbours(item))
            {
                blockedFor[setOf[neighbour]] = item + 1;
            }

            int set = setOf[item] = 1 + blockedFor.AsSpan(1).IndexOfAnyExcept(item + 1);
            if (set > sets.Count)
            {
                sets.Add([]);
            }

            sets[set - 1].Add(item);
        }

        return [.. sets.Select(set => set.ToArray())];
    }
}
