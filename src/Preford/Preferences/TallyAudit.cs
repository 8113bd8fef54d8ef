namespace Preford.Preferences;

/// <summary>Finds the parts of an order that the votes do not determine.</summary>
internal static class TallyAudit
{
    /// <summary>The connected components of the compared pairs, largest first. Empty if there is only one.</summary>
    public static int[][] SeparateGroups(Tally tally)
    {
        int[] parents = Sequences.UpTo(tally.Count);
        int groups = tally.Count;
        ReadOnlySpan<PairTally> pairs = tally.Pairs.Span;
        for (int i = 0; i < pairs.Length && groups > 1; i++)
        {
            int first = RootOf(pairs[i].First), second = RootOf(pairs[i].Second);
            if (first != second)
            {
                parents[Math.Max(first, second)] = Math.Min(first, second);
                groups--;
            }
        }

        var members = Enumerable.Range(0, tally.Count).GroupBy(RootOf, (_, items) => items.ToArray());
        return groups > 1 ? [.. members.OrderByDescending(group => group.Length)] : [];

        int RootOf(int item)
        {
            while (parents[item] != item)
            {
                item = parents[item] = parents[parents[item]];
            }

            return item;
        }
    }

    /// <summary>The weight of the ties, and that of all votes.</summary>
    public static (double Ties, double All) Ties(Tally tally)
    {
        long ties = 0, decided = 0;
        foreach (ref readonly PairTally pair in tally.Pairs.Span)
        {
            ties += pair.Ties;
            decided += pair.Wins + pair.Losses;
        }

        return (tally.Units.ToWeight(ties), tally.Units.ToWeight(ties + decided));
    }

    /// <summary>The items that have won and never lost, by name.</summary>
    public static int[] Unbeaten(Tally tally)
    {
        bool[] hasWon = new bool[tally.Count], hasLost = new bool[tally.Count];
        foreach (ref readonly PairTally pair in tally.Pairs.Span)
        {
            hasWon[pair.First] |= pair.Wins > 0;
            hasLost[pair.First] |= pair.Losses > 0;
            hasWon[pair.Second] |= pair.Losses > 0;
            hasLost[pair.Second] |= pair.Wins > 0;
        }

        return [.. Enumerable.Range(0, tally.Count).Where(item => hasWon[item] && !hasLost[item])];
    }
}
