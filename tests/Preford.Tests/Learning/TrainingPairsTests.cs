using Preford.Feedback;
using Preford.Learning;
using Preford.Models;
using Preford.Tests.Support;

namespace Preford.Tests.Learning;

public class TrainingPairsTests
{
    private const int Depth = 40;

    [Theory]
    [InlineData(1, Depth - 1)]
    [InlineData(30, Depth - 1)]
    [InlineData(31, 30)]
    [InlineData(Depth, 30)]
    public void A_pair_needs_an_item_in_the_top_30_and_weighs_what_a_swap_changes_in_nDCG(int relevant, int loserCount)
    {
        Example example = WithRelevantAt(relevant);
        int[] losers = [.. Enumerable.Range(1, Depth).Where(rank => rank != relevant).Take(loserCount)];
        double[] changes = [.. losers.Select(rank => Math.Abs(1 / Math.Log2(1 + rank) - 1 / Math.Log2(1 + relevant)))];

        Pair[] pairs = PairsUnderRrf(example);

        Assert.Equal(
            losers.Select(rank => ($"d{relevant}", $"d{rank}")),
            pairs.Select(pair => (example.Pool.IdOf(pair.Winner), example.Pool.IdOf(pair.Loser))));
        Expect.Close(
            changes.Select(change => change * Math.Log2(1 + changes.Sum()) / changes.Sum()), pairs.Select(pair => pair.Weight));
    }

    [Fact]
    public void Given_pairs_count_at_any_depth_and_are_scaled_without_changing_the_feedback()
    {
        Pair[] given = [new(38, 39, 2), new(39, 38), new(1, 0, 4)];
        var feedback = new PairFeedback([.. given], Depth);

        Pair[] pairs = TrainingPairs.Of(feedback);

        // The weights sum to 7, so the query counts log₂ 8 = 3.
        Assert.Equal(given.Select(pair => (pair.Winner, pair.Loser)), pairs.Select(pair => (pair.Winner, pair.Loser)));
        Expect.Close([6 / 7.0, 3 / 7.0, 12 / 7.0], pairs.Select(pair => pair.Weight));
        Assert.Equal(given, feedback.Pairs.ToArray());
    }

    [Fact]
    public void Pairs_without_weight_are_left_out() =>
        Assert.Empty(TrainingPairs.Of(new PairFeedback([new(0, 1, 0)], Depth)));

    internal static Pair[] PairsUnderRrf(Example example)
    {
        var grid = new PairGrid(example.Feedback.Grades!, Model.Rrf().Top(example.Pool, int.MaxValue));
        return grid.ToPairs(grid.Items);
    }

    private static Example WithRelevantAt(int rank) => Example.Judged(
        [PlainRanking.Ordered("f", string.Join(' ', Enumerable.Range(1, Depth).Select(i => $"d{i}"))).ToRanking()],
        new Dictionary<string, double> { [$"d{rank}"] = 1 });
}
