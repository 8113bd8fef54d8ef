using Preford.Feedback;
using Preford.Ordering.Voting;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Ordering.Voting;

public class BootstrapTests
{
    private static readonly string[] Names = ["a", "b", "c", "d"];

    [Fact]
    public void A_clear_lead_has_one_place_and_a_narrow_one_has_two()
    {
        var ranges = Ranges(new BallotVotes(Names, [new([0, 1, 2, 3], [0, 1, 2, 3], 51), new([0, 2, 1, 3], [0, 1, 2, 3], 49)]));

        Assert.Equal([new(1, 1), new(2, 3), new(2, 3), new(4, 4)], Names.Select(name => ranges[name]));
    }

    [Fact]
    public void An_item_about_which_nothing_is_known_may_be_anywhere() =>
        Assert.Equal(new(1, 4), Ranges(new BallotVotes(Names, [new([0, 1, 2], [0, 1, 2], 100)]))["d"]);

    [Theory]
    [InlineData(6, 4, 2)]
    [InlineData(600, 400, 1)]
    [InlineData(600.5, 400, 2)]
    public void Whole_weights_count_as_that_many_comparisons(double wins, double losses, int worst) => Assert.Equal(
        new(1, worst), Ranges(new ComparisonVotes(["a", "b"], new Comparison[] { new(0, 1, wins), new(1, 0, losses) }))["a"]);

    [Fact]
    public void Weighted_voters_keep_their_weights() => Assert.Equal(
        new(1, 1), Ranges(new BallotVotes(["a", "b"], [new([0, 1], [0, 1], 300), new([1, 0], [0, 1], 100)]), [0.1, 0.9])["b"]);

    [Fact]
    public void The_order_of_the_input_does_not_matter() => Seeded.Check(cases: 30, property: random =>
    {
        if (RandomVotes.Any(random) is not MatrixVotes and var votes)
        {
            Assert.Equal(Ranges(votes), Ranges(RandomVotes.Rearranged(votes, random)));
        }
    });

    [Fact]
    public void What_would_take_too_long_is_refused()
    {
        Expect.Refusal(() => Ranges(new BallotVotes(Seeded.Many(501, item => $"{item}"), [])), "501 items", "500");
        Expect.Refusal(() => Ranges(new BallotVotes(Names, [new([0, 1], [0, 1], 2_000_000)])), "2,000,000 votes");
    }

    private static Dictionary<string, PlaceRange> Ranges(Votes votes, double[]? weights = null) =>
        new Bootstrap(votes, Unlisted.Abstain, weights).Ranges(seed: 0, _ => { }, TestContext.Current.CancellationToken);
}
