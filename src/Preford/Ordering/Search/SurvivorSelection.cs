namespace Preford.Ordering.Search;

/// <summary>Chooses the next parents: the best that keep their distance from all those already chosen.</summary>
internal static class SurvivorSelection
{
    /// <summary>Moves the survivors to <paramref name="parents"/>, best first, and the rest to the other array.</summary>
    /// <remarks>If too few keep the distance, those that are farthest from the survivors make up the number.</remarks>
    public static void Select(Candidate[] parents, Candidate[] children, double leastDistance)
    {
        // Children go before parents of the same balance, so that the search drifts across plateaus.
        Candidate[] all = [.. children.Concat(parents).OrderByDescending(candidate => candidate.Balance)];
        int[] nearest = new int[all.Length];
        bool[] survives = new bool[all.Length];
        Array.Fill(nearest, int.MaxValue);
        for (int chosen = 0; chosen < parents.Length; chosen++)
        {
            int pick = Pick(nearest, survives, leastDistance);
            survives[pick] = true;
            for (int i = 0; i < all.Length; i++)
            {
                if (!survives[i])
                {
                    nearest[i] = Math.Min(nearest[i], all[i].DistanceTo(all[pick]));
                }
            }
        }

        for (int i = 0, kept = 0; i < all.Length; i++)
        {
            (survives[i] ? ref parents[kept++] : ref children[i - kept]) = all[i];
        }
    }

    private static int Pick(int[] nearest, bool[] survives, double leastDistance)
    {
        int farthest = -1;
        for (int i = 0; i < nearest.Length; i++)
        {
            if (survives[i])
            {
                continue;
            }

            if (nearest[i] > leastDistance)
            {
                return i;
            }

            farthest = farthest < 0 || nearest[i] > nearest[farthest] ? i : farthest;
        }

        return farthest;
    }
}
