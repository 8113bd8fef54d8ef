using Preford.Ordering;
using Preford.Preferences;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Ordering;

public class GreedyOrderTests
{
    [Fact]
    public void The_order_of_figure_4_is_b_d_c_a()
    {
        Pool pool = PlainVote.Figure1.ToPool();
        using var vote = new WeightedVote(pool, [0.25, 0.75], Unlisted.Abstain);

        Assert.Equal(["b", "d", "c", "a"], Top(vote, pool, 4).Select(pool.IdOf));
    }

    [Theory]
    [InlineData(Unlisted.Last)]
    [InlineData(Unlisted.Abstain)]
    public void The_order_and_any_top_of_it_equal_figure_3_on_a_full_table(Unlisted unlisted) => Seeded.Check(random =>
    {
        PlainRanking[] rankings = random.Rankings(mostItems: 70);
        Pool pool = rankings.ToPool();
        double[] weights = PlainVote.Weights(random, rankings.Length);
        int[] expected = PlainVote.GreedyOrder(PlainVote.Table(rankings, weights, unlisted, pool.Ids()), pool.Ids());
        int top = random.Next(pool.Count + 1);

        using var vote = new WeightedVote(pool, weights, unlisted);

        Assert.Equal(expected, Top(vote, pool, pool.Count));
        Assert.Equal(expected[..top], Top(vote, pool, top));
        Assert.Equal(expected, InRounds(pool.Count));
        Assert.Equal(expected[..top], InRounds(top));

        int[] InRounds(int count)
        {
            int[] order = new int[count];
            GreedyOrder.WriteInRounds(vote, pool.TieBreak, order, random.Next(1, 9), TestContext.Current.CancellationToken);
            return order;
        }
    });

    [Fact]
    public void The_order_reaches_half_of_the_optimum_as_theorem_5_promises() => Seeded.Check(random =>
    {
        Pool pool = random.Rankings(mostItems: 7).ToPool();
        using var vote =
            new WeightedVote(pool, PlainVote.Weights(random, pool.ColumnCount), random.Pick(Enum.GetValues<Unlisted>()));
        double optimum = PlainVote.Optimum(vote);

        Assert.InRange(Agreement.Agree(vote, Top(vote, pool, pool.Count)), optimum / 2, optimum);
    });

    [Fact]
    public void Cancellation_stops_the_order()
    {
        Pool pool = PlainVote.Figure1.ToPool();
        using var vote = new WeightedVote(pool, [1, 1], Unlisted.Last);

        Assert.Throws<OperationCanceledException>(() => GreedyOrder.Write(vote, pool.TieBreak, new int[4], new(canceled: true)));
    }

    private static int[] Top(WeightedVote vote, Pool pool, int count)
    {
        int[] top = new int[count];
        GreedyOrder.Write(vote, pool.TieBreak, top, TestContext.Current.CancellationToken);
        return top;
    }
}
