using Preford.Feedback;
using Preford.Ordering;
using Preford.Ordering.Voting;
using Preford.Preferences;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Ordering.Voting;

public class ConsensusTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Every_claim_of_an_answer_holds_by_brute_force() => Seeded.Check(random =>
    {
        Votes votes = RandomVotes.Any(random);
        var plain = new PlainTally(votes, Unlisted.Abstain);
        var margins = Pairs(votes.Names).Concat(Pairs([.. votes.Names.Reverse()]))
            .ToDictionary(pair => pair, pair => plain.Margin(pair.Above, pair.Below));
        double[] all = [.. Permutations([.. votes.Names]).Select(Agreement)];

        Consensus answer = Of(votes, random.Pick(OrderMethod.Auto, OrderMethod.Greedy));

        Assert.Equal(Agreement(answer.Order), answer.NetAgreement);
        Assert.Equal(margins.Values.Sum(Math.Abs) / 2, answer.TotalWeight);
        Assert.InRange(all.Max(), answer.NetAgreement, answer.IsOptimal ? answer.NetAgreement : answer.UpperBound);
        Assert.True(answer.IsOnlyBest is not bool only || only == (all.Count(other => other >= answer.NetAgreement) == 1));
        Assert.Equal(
            Pairs(answer.Order).Select(pair => -margins[pair]).Where(margin => margin > 0).OrderDescending().Take(10),
            answer.Overruled.Select(pair => pair.Wins - pair.Losses));
        Assert.All(answer.Overruled, pair => Assert.Equal(plain.Wins(pair.Winner, pair.Loser), pair.Wins));

        var moves = Pairs(Sequences.UpTo(answer.Order.Count))
            .SelectMany(pair => new ItemMove[] { new(pair.Above, pair.Below), new(pair.Below, pair.Above) })
            .Where(move => Agreement(Moved(answer.Order, move)) == answer.NetAgreement);
        Assert.Equal(moves.Where(move => move.To == move.From + 1).Select(move => move.From), answer.FreeSwaps);
        Assert.Contains(answer.FreeMove, moves.DefaultIfEmpty());

        double Agreement(IReadOnlyList<string> order) => Pairs(order).Sum(pair => Math.Max(margins[pair], 0));
    });

    [Fact]
    public void The_order_of_the_input_does_not_matter() => Seeded.Check(random =>
    {
        Votes votes = RandomVotes.Any(random);
        OrderMethod method = random.Pick(Enum.GetValues<OrderMethod>());

        Consensus first = Of(votes, method), second = Of(RandomVotes.Rearranged(votes, random), method);

        Assert.Equal(first.Order, second.Order);
        Assert.Equal(first.Overruled, second.Overruled);
    });

    [Fact]
    public void Items_that_the_votes_leave_unordered_go_by_strength_and_then_by_name()
    {
        (string, string)[] comparisons = [("z", "last"), ("z", "last"), ("z", "last"), ("c", "last"), ("b", "last")];

        var answer = Consensus.OfComparisons(comparisons, cancellation: Cancellation);

        Assert.Equal(["z", "b", "c", "last"], answer.Order);
        Assert.False(answer.IsOnlyBest);
    }

    [Fact]
    public void A_cycle_of_equal_votes_has_one_fixed_answer_which_is_not_the_only_one()
    {
        var answer = Consensus.OfBallots([["c", "a", "b"], ["b", "c", "a"], ["a", "b", "c"]], cancellation: Cancellation);

        Assert.Equal(["a", "b", "c"], answer.Order);
        Assert.Equal((2, 3, true, false), (answer.NetAgreement, answer.TotalWeight, answer.IsOptimal, answer.IsOnlyBest));
        Assert.Equal([new("c", "a", 2, 1)], answer.Overruled);
    }

    [Theory]
    [InlineData(Unlisted.Abstain, "rare")]
    [InlineData(Unlisted.Last, "common")]
    public void An_unlisted_item_is_last_or_unknown(Unlisted unlisted, string winner) => Assert.Equal(
        winner,
        Consensus.OfBallots([["rare", "common"], ["common"], ["common"]], new() { Unlisted = unlisted }, Cancellation).Order[0]);

    [Fact]
    public void No_votes_give_an_empty_order()
    {
        Assert.Empty(Consensus.OfBallots([], cancellation: Cancellation).Order);
        Assert.Empty(Consensus.OfComparisons([], cancellation: Cancellation).Order);
        Assert.Equal(["a"], Consensus.OfBallots([[], ["a"]], cancellation: Cancellation).Order);
    }

    [Fact]
    public void Bad_votes_and_options_are_refused()
    {
        Expect.Refusal(() => Consensus.OfBallots([["a"], ["a", "b", "a"]]), "Ballot 2", "\"a\" twice");
        Expect.Refusal(() => Consensus.OfBallots([["a", null!]]), "Ballot 1", "null");
        Expect.Refusal(() => Consensus.OfBallots([Seeded.Many(5001, item => $"{item}")]), "5,000");
        Expect.Refusal(() => Consensus.OfComparisons([("a", "a")]), "Comparison 1", "both sides");
        Expect.Refusal(() => _ = new ConsensusOptions { Iterations = 0 }, "1 or more");
        Expect.Refusal(() => _ = new ConsensusOptions { Time = TimeSpan.FromSeconds(-1) }, "0 or more");
    }

    [Fact]
    public void Cancellation_abandons_the_work() => Assert.ThrowsAny<OperationCanceledException>(
        () => Consensus.OfBallots([["a", "b"]], cancellation: new(canceled: true)));

    [Theory]
    [InlineData(OrderMethod.Auto, null, 10)]
    [InlineData(OrderMethod.Auto, 5, 10)]
    [InlineData(OrderMethod.Exact, null, 120)]
    [InlineData(OrderMethod.Search, null, 10)]
    [InlineData(OrderMethod.Search, 5, double.PositiveInfinity)]
    public void The_default_time_depends_on_the_method(OrderMethod method, int? iterations, double seconds)
    {
        var options = new ConsensusOptions { Method = method, Iterations = iterations, Clock = new StoppedClock() };

        Assert.Equal(seconds, options.Start(Cancellation).SecondsLeft);
        Assert.Equal(3, (options with { Time = TimeSpan.FromSeconds(3) }).Start(Cancellation).SecondsLeft);
    }

    private static Consensus Of(Votes votes, OrderMethod method) =>
        Consensus.Of(Tally.Of(votes, Unlisted.Abstain, null, Cancellation), new(method) { Iterations = 2 }, Deadline.None);

    private static IEnumerable<(T Above, T Below)> Pairs<T>(IReadOnlyList<T> order) =>
        order.SelectMany((above, place) => order.Skip(place + 1).Select(below => (above, below)));

    private static IEnumerable<string[]> Permutations(string[] items) => items.Length == 0
        ? [[]]
        : items.SelectMany(first => Permutations([.. items.Except([first])]).Select(rest => (string[])[first, .. rest]));

    private static List<string> Moved(IReadOnlyList<string> order, ItemMove move)
    {
        List<string> moved = [.. order];
        moved.RemoveAt(move.From);
        moved.Insert(move.To, order[move.From]);
        return moved;
    }

    private sealed class StoppedClock : TimeProvider
    {
        public override long GetTimestamp() => 0;
    }
}
