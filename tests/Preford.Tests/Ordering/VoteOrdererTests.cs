using Preford.Ordering;
using Preford.Preferences;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Ordering;

public class VoteOrdererTests
{
    [Fact]
    public void Two_valued_rankers_are_ordered_optimally_by_a_sort_as_theorem_4_promises() => Seeded.Check(random =>
    {
        Pool pool = TwoValued(random, random.Next(1, 8)).ToPool();
        using WeightedVote vote = VoteOn(pool, random);
        int[] order = new int[pool.Count];

        TwoValuedOrder.Write(vote, pool.TieBreak, order);

        Assert.True(vote.IsTwoValued);
        Assert.Equal(PlainVote.Optimum(vote), Agreement.Agree(vote, order));
    });

    [Fact]
    public void Whatever_counts_as_two_valued_is_sorted_as_greedy_would_order_it() => Seeded.Check(
        random =>
        {
            Pool pool = (random.Next(4) == 0 ? TwoValued(random, 70) : random.Rankings(mostItems: 6)).ToPool();
            using WeightedVote vote = VoteOn(pool, random);
            int[] expected = new int[random.Next(pool.Count + 1)];
            GreedyOrder.Write(vote, pool.TieBreak, expected, TestContext.Current.CancellationToken);

            Assert.Equal(expected, Top(OrderMethod.Greedy, vote, pool, expected.Length));
        },
        cases: 1000);

    [Theory]
    [InlineData(Unlisted.Abstain)]
    [InlineData(Unlisted.Last)]
    public void Lists_of_two_values_that_leave_items_out_are_not_two_valued(Unlisted unlisted)
    {
        PlainRanking[] cycle =
            [PlainRanking.Ordered("f", "a b"), PlainRanking.Ordered("g", "b c"), PlainRanking.Ordered("h", "c a")];
        using var vote = new WeightedVote(cycle.ToPool(), [1, 1, 1], unlisted);

        Assert.False(vote.IsTwoValued);
    }

    [Fact]
    public void The_graph_has_the_margins_of_the_vote_in_the_numbering_given() => Seeded.Check(random =>
    {
        Pool pool = random.Rankings().ToPool();
        using WeightedVote vote = VoteOn(pool, random);
        int[] items = random.Shuffled(Sequences.UpTo(pool.Count));

        ReducedGraph graph = vote.ToGraph(items);

        Assert.Equal(
            items.SelectMany(u => items.Select(v => vote.Margin(u, v))),
            items.SelectMany((_, u) => items.Select((_, v) => Math.ScaleB(graph.Margin(u, v), -30))));
    });

    [Theory]
    [InlineData(OrderMethod.Auto)]
    [InlineData(OrderMethod.Exact)]
    public void A_proving_orderer_reaches_the_optimum_of_a_vote(OrderMethod method) => Seeded.Check(random =>
    {
        Pool pool = random.Rankings(mostItems: 7).ToPool();
        using WeightedVote vote = VoteOn(pool, random);

        Assert.Equal(PlainVote.Optimum(vote), Agreement.Agree(vote, Top(method, vote, pool, pool.Count)));
    });

    [Theory]
    [InlineData(OrderMethod.Auto)]
    [InlineData(OrderMethod.SccGreedy)]
    [InlineData(OrderMethod.Random)]
    [InlineData(OrderMethod.Search)]
    public void The_order_does_not_depend_on_the_order_of_the_rankings(OrderMethod method) => Seeded.Check(
        random =>
        {
            PlainRanking[] rankings = random.Rankings();

            Assert.Equal(Ids(rankings), Ids(random.Shuffled(rankings)));

            string[] Ids(PlainRanking[] given)
            {
                Pool pool = given.ToPool();
                using var vote = new WeightedVote(pool, Seeded.Many(given.Length, _ => 1.0), Unlisted.Abstain);
                return [.. Top(method, vote, pool, pool.Count).Select(pool.IdOf)];
            }
        },
        cases: 30);

    private static PlainRanking[] TwoValued(Random random, int items) => Seeded.Many(random.Next(1, 6), ranker =>
        ranker == 0 || random.Next(2) == 0
            ? PlainRanking.Scored($"r{ranker}", Seeded.Many(items, item => ($"d{item}", random.Pick(-3.0, 0.5))))
            : PlainRanking.Scored($"r{ranker}", Seeded.Many(random.Next(items), _ => ($"d{random.Next(items)}", 1.0))));

    private static WeightedVote VoteOn(Pool pool, Random random) =>
        new(pool, PlainVote.Weights(random, pool.ColumnCount), random.Pick(Enum.GetValues<Unlisted>()));

    private static int[] Top(OrderMethod method, WeightedVote vote, Pool pool, int count)
    {
        int[] top = new int[count];
        new VoteOrderer(method, TimeProvider.System).Write(vote, pool.TieBreak, top, TestContext.Current.CancellationToken);
        return top;
    }
}
