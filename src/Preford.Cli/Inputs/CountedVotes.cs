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

    /// <summary>Advice to rate the items instead, where fewer than half of their pairs were compared.</summary>
    public string? Advice =>
        AreComparisons && Tally.Count * (Tally.Count - 1L) / 2 is var pairs && 2L * Tally.Pairs.Length < pairs
        ? $"Only {Tally.Pairs.Length:N0} of {pairs:N0} pairs were compared. If the answers are noisy, preford rate orders "
            + "such sparse data better."
        : null;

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

    /// <summary>A warning of groups of items that were never compared with each other, if there are any.</summary>
    public static string? SeparateGroups(Tally tally) => TallyAudit.SeparateGroups(tally) is { Length: > 0 } groups
        ? $"{groups.Length:N0} groups never met, so their order is a guess: "
            + $"{Words.Some(groups, GroupsNamed, group => $"({Named(tally, group)})")}. Compare items across them."
        : null;

    /// <summary>Warnings of where the votes do not determine the order.</summary>
    public List<string> Warnings()
    {
        var warnings = new List<string>(Silent is null ? [] : [Silent]);
        if (AreComparisons && TallyAudit.Ties(Tally) is ( > 0 and double ties, double all))
        {
            warnings.Add($"{ties:#,0.##} of {all:#,0.##} comparisons are ties. They were not counted: only wins decide.");
        }

        if (SeparateGroups(Tally) is { } groups)
        {
            warnings.Add(groups);
        }

        if (AreComparisons && TallyAudit.Unbeaten(Tally) is { Length: > 0 } unbeaten)
        {
            string subject = Words.Count(unbeaten.Length, "item is", "items are");
            warnings.Add($"{subject} unbeaten, so the votes cannot tell how strong: {Named(Tally, unbeaten)}.");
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

    private static string Named(Tally tally, int[] items) => Words.Some(items, ItemsNamed, item => tally.Names[item]);
}
