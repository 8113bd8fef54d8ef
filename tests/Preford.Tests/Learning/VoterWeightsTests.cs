using Preford.Feedback;
using Preford.Learning;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Learning;

public sealed class VoterWeightsTests
{
    private static readonly BallotVotes Ballots =
        new(["a", "b", "c"], [new([0, 1, 2], [1, 2, 3]), new([2, 1, 0], [1, 2, 3], Voters: 4), new([2], [1], Voters: 2)]);

    [Theory]
    [InlineData(Unlisted.Abstain, 1.0)]
    [InlineData(Unlisted.Last, 0.5)]
    public void A_ballot_keeps_its_voters_times_beta_to_its_loss(Unlisted unlisted, double third)
    {
        double[] weights = Learn(new(["c", "a"], new Comparison[] { new(1, 0) }), beta: 0.25, unlisted);

        AssertShares([1, 1, third], weights);
    }

    [Fact]
    public void Ties_contradictions_and_empty_feedback_change_nothing()
    {
        Comparison[][] silent = [[], [new(0, 2, IsTie: true)], [new(0, 2, 3), new(2, 0, 3)], [new(0, 2, Weight: 0)]];

        Assert.All(silent, pairs => AssertShares([1, 4, 2], Learn(new(Ballots.Names, pairs), 0.1, Unlisted.Last)));
    }

    [Fact]
    public void The_weights_are_those_of_one_round_for_each_pair_in_any_order() => Seeded.Check(random =>
    {
        Unlisted unlisted = random.Pick(Enum.GetValues<Unlisted>());
        Comparison[] pairs = Seeded.Many(random.Next(12), _ => RandomPair(random));
        var hedge = new HedgeWeights(0.7, [1, 4, 2]);
        foreach (Comparison pair in pairs.SelectMany(pair => Enumerable.Repeat(pair, (int)pair.Weight)))
        {
            hedge.Update([.. Ballots.Ballots.Select(ballot => Loss(ballot, pair, unlisted))]);
        }

        AssertShares(hedge.Weights(), Learn(new(Ballots.Names, random.Shuffled(pairs)), 0.7, unlisted));
    });

    [Fact]
    public void An_unknown_item_is_named()
    {
        var feedback = new ComparisonVotes(["a", "eel"], new Comparison[] { new(0, 1) });

        Expect.Refusal(() => Learn(feedback, null, Unlisted.Abstain), "\"eel\"");
    }

    private static double[] Learn(ComparisonVotes feedback, double? beta, Unlisted unlisted) =>
        VoterWeights.Learn(Ballots, feedback, beta, unlisted, TestContext.Current.CancellationToken);

    private static Comparison RandomPair(Random random)
    {
        int winner = random.Next(3);
        return new(winner, (winner + random.Next(1, 3)) % 3, random.Next(4), IsTie: random.Next(5) == 0);
    }

    private static double Loss(Ballot ballot, Comparison pair, Unlisted unlisted)
    {
        int winner = Array.IndexOf(ballot.Items, pair.Winner), loser = Array.IndexOf(ballot.Items, pair.Loser);
        bool isOpen = pair.IsTie || winner == loser || (unlisted == Unlisted.Abstain && Math.Min(winner, loser) < 0);
        return isOpen ? 0.5 : (uint)winner < (uint)loser ? 0 : 1;
    }

    private static void AssertShares(double[] expected, double[] weights) =>
        Expect.Close(expected.Select(share => share / expected.Sum()), weights);
}
