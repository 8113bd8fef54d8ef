using Preford.Preferences;

namespace Preford.Ordering.Voting;

/// <summary>Finds the preferences that an order goes against.</summary>
internal static class OverruledPairs
{
    private const int Kept = 10;

    /// <summary>Those with the widest margins, equal ones by name, and the number of all of them.</summary>
    public static (OverruledPreference[] Strongest, int Count) Strongest(VoteGraph votes, int[] order)
    {
        int[] places = Sequences.Inverse(Array.ConvertAll(order, item => votes.Items[item]));
        var strongest = new List<PairTally>();
        long toBeat = 0;
        int count = 0;
        foreach (ref readonly PairTally pair in votes.Tally.Pairs.Span)
        {
            // Positive if the item that is placed lower has the margin.
            long against = pair.Margin * (((places[pair.First] - places[pair.Second]) >> 31) | 1);
            count += against > 0 ? 1 : 0;
            if (against > toBeat)
            {
                toBeat = Keep(strongest, pair);
            }
        }

        return ([.. strongest.Select(pair => Describe(pair, votes.Tally))], count);
    }

    /// <summary>Adds a pair to the sorted list, and returns the margin that the next one must exceed.</summary>
    private static long Keep(List<PairTally> strongest, PairTally pair)
    {
        strongest.Insert(strongest.Count(kept => Math.Abs(kept.Margin) >= Math.Abs(pair.Margin)), pair);
        if (strongest.Count > Kept)
        {
            strongest.RemoveAt(Kept);
        }

        return strongest.Count == Kept ? Math.Abs(strongest[^1].Margin) : 0;
    }

    private static OverruledPreference Describe(PairTally pair, Tally tally)
    {
        (string first, string second) = (tally.Names[pair.First], tally.Names[pair.Second]);
        (double wins, double losses) = (tally.Units.ToWeight(pair.Wins), tally.Units.ToWeight(pair.Losses));
        return pair.Margin > 0 ? new(first, second, wins, losses) : new(second, first, losses, wins);
    }
}

/// <summary>A pair that the votes put one way, and the order the other. Where votes form a cycle, some pair must be.</summary>
/// <param name="Winner">The item that the votes prefer, which the order puts lower.</param>
/// <param name="Loser">The item that the order puts higher.</param>
/// <param name="Wins">The votes for the winner over the loser.</param>
/// <param name="Losses">The votes for the loser over the winner. Ties are in neither count.</param>
public sealed record OverruledPreference(string Winner, string Loser, double Wins, double Losses);
