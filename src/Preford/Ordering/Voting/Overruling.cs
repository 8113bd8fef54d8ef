using Preford.Preferences;

namespace Preford.Ordering.Voting;

/// <summary>Finds the preferences that an order goes against.</summary>
internal static class Overruling
{
    private const int Kept = 10;

    /// <summary>Those with the widest margins, equal ones by name, and the number of all of them.</summary>
    public static (OverruledPreference[] Strongest, int Count) Strongest(VoteGraph votes, int[] order)
    {
        int[] places = Sequences.Inverse(Array.ConvertAll(order, item => votes.Items[item]));
        var strongest = new List<Meeting>();
        long toBeat = 0;
        int count = 0;
        foreach (ref readonly Meeting meeting in votes.Tally.Meetings.Span)
        {
            // Positive if the item that is placed lower has the margin.
            long against = meeting.Margin * (((places[meeting.First] - places[meeting.Second]) >> 31) | 1);
            count += against > 0 ? 1 : 0;
            if (against > toBeat)
            {
                toBeat = Keep(strongest, meeting);
            }
        }

        return ([.. strongest.Select(meeting => Describe(meeting, votes.Tally))], count);
    }

    /// <summary>Adds a meeting to the sorted list, and returns the margin that the next one must beat.</summary>
    private static long Keep(List<Meeting> strongest, Meeting meeting)
    {
        strongest.Insert(strongest.Count(kept => Math.Abs(kept.Margin) >= Math.Abs(meeting.Margin)), meeting);
        if (strongest.Count > Kept)
        {
            strongest.RemoveAt(Kept);
        }

        return strongest.Count == Kept ? Math.Abs(strongest[^1].Margin) : 0;
    }

    private static OverruledPreference Describe(Meeting meeting, Tally tally)
    {
        (string first, string second) = (tally.Names[meeting.First], tally.Names[meeting.Second]);
        (double wins, double losses) = (tally.Units.ToWeight(meeting.Wins), tally.Units.ToWeight(meeting.Losses));
        return meeting.Margin > 0 ? new(first, second, wins, losses) : new(second, first, losses, wins);
    }
}
