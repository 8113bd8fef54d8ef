using Preford.Experiments;

namespace Preford.Serving;

/// <summary>
/// In each round a coin decides who is first, and each team picks its best item that is still free (Radlinski, Kurup and
/// Joachims, 2008).
/// </summary>
/// <remarks>Every place is as likely to go to one team as to the other, so position bias favours neither.</remarks>
internal static class TeamDraft
{
    /// <summary>Merges two orders of distinct ids into one, as long as the shorter of them.</summary>
    public static (TId[] Ids, Team[] Teams) Of<TId>(TId[] challenger, TId[] incumbent, SplitMix coins)
    {
        var ids = new TId[Math.Min(challenger.Length, incumbent.Length)];
        var teams = new Team[ids.Length];

        // Clicks on a shared prefix say nothing of either order, and crediting them would only add noise.
        int prefix = challenger.AsSpan().CommonPrefixLength(incumbent);
        challenger.AsSpan(0, prefix).CopyTo(ids);
        HashSet<TId> taken = [];
        int nextOfChallenger = prefix, nextOfIncumbent = prefix;
        bool challengerPicks = false;
        for (int place = prefix; place < ids.Length; place++)
        {
            challengerPicks = (place - prefix) % 2 == 0 ? coins.Next(2) == 0 : !challengerPicks;
            (ids[place], teams[place]) = challengerPicks
                ? (Pick(challenger, ref nextOfChallenger), Team.Challenger)
                : (Pick(incumbent, ref nextOfIncumbent), Team.Incumbent);
        }

        return (ids, teams);

        TId Pick(TId[] order, ref int next)
        {
            while (!taken.Add(order[next]))
            {
                next++;
            }

            return order[next];
        }
    }

    /// <summary>The team with more of the clicked places.</summary>
    public static Team Winner(IReadOnlyList<Team> teams, IEnumerable<int> clickedPlaces) =>
        clickedPlaces.Distinct().Sum(place => teams[place] switch { Team.Challenger => 1, Team.Incumbent => -1, _ => 0 }) switch
        {
            > 0 => Team.Challenger,
            < 0 => Team.Incumbent,
            _ => Team.Neither,
        };
}
