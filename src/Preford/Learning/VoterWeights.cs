using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>Collaborative filtering: Hedge weights each ballot by how well it agrees with one person's pairs.</summary>
/// <remarks>
/// Each pair is a round, so more pairs sharpen the weights, and a pair of weight w counts as w rounds. A ballot loses 1 for a
/// pair that it reverses, and ½ for one that it leaves open. A tied pair costs every ballot ½, and so changes nothing.
/// </remarks>
internal static class VoterWeights
{
    /// <summary>The best on average over the settings of the sushi benchmark, on people kept for tuning.</summary>
    public const double DefaultBeta = 0.1;

    /// <summary>One weight for each ballot, in proportion to voters · β^loss. They sum to 1.</summary>
    /// <exception cref="InvalidInputException">The ballots lack an item of the feedback, or β is outside [0, 1].</exception>
    public static double[] Learn(
        BallotVotes ballots, ComparisonVotes feedback, double? beta, Unlisted unlisted, CancellationToken cancellation = default)
    {
        var options = new HedgeOptions { Beta = beta ?? DefaultBeta };
        Pair[] pairs = Match(feedback, ballots.Names);
        if (ballots.Ballots.Count == 0)
        {
            return [];
        }

        // The weights depend only on the summed losses, so all rounds are played at once.
        var hedge = new HedgeWeights(options.Beta, [.. ballots.Ballots.Select(ballot => (double)ballot.Voters)]);
        hedge.Update(Cores.Map(ballots.Ballots, ballot => Loss(ballot, pairs, ballots.Names.Count, unlisted), cancellation));
        return hedge.Weights();
    }

    /// <summary>The distinct pairs in the ballots' numbering. They are sorted, so that no sum depends on their order.</summary>
    private static Pair[] Match(ComparisonVotes feedback, IReadOnlyList<string> names)
    {
        var numbers = names.Index().ToDictionary(entry => entry.Item, entry => entry.Index, UnicodeText.Comparer);
        int[] items =
            [.. feedback.Names.Select(name => numbers.TryGetValue(name, out int item) ? item : throw Unknown(name, names))];
        return
        [
            .. feedback.Comparisons.ToArray()
                .Where(pair => !pair.IsTie)
                .GroupBy(pair => (Winner: items[pair.Winner], Loser: items[pair.Loser]), pair => pair.Weight)
                .OrderBy(repeats => repeats.Key)
                .Select(repeats => new Pair(repeats.Key.Winner, repeats.Key.Loser, Sums.InSortedOrder([.. repeats]))),
        ];
    }

    private static double Loss(Ballot ballot, Pair[] pairs, int itemCount, Unlisted unlisted)
    {
        using var scratch = new Scratch<int>(itemCount);
        Span<int> ranks = scratch.Span;
        ranks.Fill(Column.UnlistedRank);
        for (int place = 0; place < ballot.Items.Length; place++)
        {
            ranks[ballot.Items[place]] = ballot.Ranks[place];
        }

        double twice = 0;
        foreach (Pair pair in pairs)
        {
            twice += pair.Weight * (1 - RankOrdering.Margin(ranks[pair.Winner], ranks[pair.Loser], unlisted));
        }

        return twice / 2;
    }

    private static InvalidInputException Unknown(string name, IReadOnlyList<string> names) => new(
        $"The feedback names \"{name}\", which is not an item of the ballots. " +
        $"Spell it as they do; they start with {string.Join(", ", names.Take(3).Select(known => $"\"{known}\""))}.");
}
