using Preford.Preferences;
using Preford.Tests.Support;

namespace Preford.Tests.Ordering;

/// <summary>Graphs that are small enough to solve by trying every order.</summary>
internal static class SmallGraphs
{
    /// <summary>Dense or sparse, with margins that are all equal, small, huge, or huge and nearly equal.</summary>
    public static ReducedGraph Any(Random random, int count)
    {
        (long least, long most) = random.Pick((1L, 1L), (1, 3), (1, 100), (1, 1L << 40), (1L << 40, (1L << 40) + 3));
        return Of(random, count, random.Pick(0.3, 0.6, 1, 1), least, most);
    }

    public static ReducedGraph Of(Random random, int count, double density, long least, long most) => ReducedGraph.Of(
        count,
        [
            .. from u in Enumerable.Range(0, count)
               from v in Enumerable.Range(0, u)
               where random.NextDouble() < density
               select new Edge(u, v, random.Pick(-1, 1) * random.NextInt64(least, most + 1)),
        ]);

    public static int[] AnyOrder(Random random, ReducedGraph graph) => random.Shuffled(Enumerable.Range(0, graph.Count));

    /// <summary>Tries the orders in lexicographic order, and returns the first of the best.</summary>
    public static int[] BruteForce(ReducedGraph graph)
    {
        int[] order = new int[graph.Count], best = [];
        long[][] margins = Seeded.Many(graph.Count, u => Seeded.Many(graph.Count, v => graph.Margin(u, v)));
        long most = -1;
        Extend(0, 0);
        return best;

        void Extend(int place, long agreement)
        {
            if (place == order.Length && agreement > most)
            {
                (best, most) = ([.. order], agreement);
            }

            for (int item = 0; item < order.Length; item++)
            {
                if (Array.IndexOf(order, item, 0, place) < 0)
                {
                    long gain = 0;
                    for (int above = 0; above < place; above++)
                    {
                        gain += Math.Max(0, margins[order[above]][item]);
                    }

                    order[place] = item;
                    Extend(place + 1, agreement + gain);
                }
            }
        }
    }
}
