using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>The best of 10n random permutations and their reverses (Cohen, Schapire and Singer, §4.5).</summary>
/// <remarks>A permutation or its reverse agrees with half of the weight, so even one try keeps Theorem 5's factor.</remarks>
internal static class RandomOrder
{
    private const int TriesForItem = 10;

    public static int[] Of(ReducedGraph graph, int seed, Deadline deadline)
    {
        var random = new SplitMix(seed);
        int[] order = Sequences.UpTo(graph.Count), best = new int[graph.Count];
        long most = -1, tries = TriesForItem * (long)graph.Count;
        do
        {
            random.Shuffle<int>(order);
            long forwards = graph.NetAgreement(order), backwards = graph.TotalWeight - forwards;
            if (Math.Max(forwards, backwards) > most)
            {
                most = Math.Max(forwards, backwards);
                order.CopyTo(best, 0);
                if (backwards > forwards)
                {
                    Array.Reverse(best);
                }
            }
        }
        while (--tries > 0 && !deadline.HasPassed);
        return best;
    }
}
