using Preford.Feedback;
using Preford.Ordering.Voting;
using Preford.Preferences;
using Preford.Rankings;

namespace Preford.Cli.Inputs;

/// <summary>What is kept of a file of votes once it is counted. The bootstrap is there only if it was asked for.</summary>
internal sealed record CountedVotes(
    Tally Tally, bool AreComparisons, bool HasLearnedWeights, Bootstrap? Bootstrap, string? Silent)
{
    private const int GroupsNamed = 5, ItemsNamed = 3;

    /// <summary>A warning of the ballots that prefer no item to another, if there are any.</summary>
    public static string? SilentBallots(BallotVotes votes, Unlisted unlisted)
    {
        bool ListsSome(Ballot ballot) => ballot.Items.Length > 0 && ballot.Items.Length < votes.Names.Count;
        Ballot[] silent = [.. votes.Ballots.Where(ballot =>
            (ballot.Ranks is [] || ballot.Ranks[0] == ballot.Ranks[^1]) && !(unlisted == Unlisted.Last && ListsSome(ballot)))];
        return silent.Length == 0 || votes.Names.Count < 2 ? null
            : $"{silent.Sum(ballot => (double)ballot.Voters):N0} of {votes.Ballots.Sum(ballot => (double)ballot.Voters):N0} "
                + "ballots said nothing, since they put no item above another."
                + (silent.Any(ListsSome) ? " Give --unlisted last to put the items that a ballot lists above the rest." : "");
    }

    /// <summary>Warnings of where the votes do not determine the order.</summary>
    public List<string> Warnings()
    {
        var warnings = new List<string>(Silent is null ? [] : [Silent]);
        if (AreComparisons && TallyAudit.Ties(Tally) is ( > 0 and double ties, double all))
        {
            warnings.Add($"{ties:#,0.##} of {all:#,0.##} comparisons are ties. They were not counted: only wins decide.");
        }

        if (TallyAudit.SeparateGroups(Tally) is { Length: > 0 } groups)
        {
            string named = Words.Some(groups, GroupsNamed, group => $"({Named(group)})");
            warnings.Add($"{groups.Length:N0} groups never met, so their order is a guess: {named}. Compare items across them.");
        }

        if (AreComparisons && TallyAudit.Unbeaten(Tally) is { Length: > 0 } unbeaten)
        {
            string subject = Words.Count(unbeaten.Length, "item is", "items are");
            warnings.Add($"{subject} unbeaten, so the votes cannot tell how strong: {Named(unbeaten)}.");
        }

        // Hedge's smallest weights are meant to be negligible, so rounding them needs no warning.
        if (Tally.Units.AreTooCoarse && !HasLearnedWeights)
        {
            warnings.Add(
                "The weights are too large, or differ too much in size, to be summed exactly. They are rounded to multiples of " +
                $"{Tally.Units.ToWeight(1):G3}, and any proof is for those. Lower the largest, or round the others.");
        }

        return warnings;
    }

    private string Named(int[] items) => Words.Some(items, ItemsNamed, item => Tally.Names[item]);
}
