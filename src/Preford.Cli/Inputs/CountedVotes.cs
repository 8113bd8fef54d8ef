using Preford.Ordering.Voting;
using Preford.Preferences;

namespace Preford.Cli.Inputs;

/// <summary>What is kept of a file of votes once it is counted. The bootstrap is there only if it was asked for.</summary>
internal sealed record CountedVotes(Tally Tally, bool AreComparisons, bool HasLearnedWeights, Bootstrap? Bootstrap)
{
    private const int GroupsNamed = 5, ItemsNamed = 3;

    /// <summary>Warnings of where the votes do not determine the order.</summary>
    public List<string> Warnings()
    {
        var warnings = new List<string>();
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
