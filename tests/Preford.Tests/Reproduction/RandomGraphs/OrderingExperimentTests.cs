using Preford.Reproduction.RandomGraphs;
using Preford.Tests.Support;
using static Preford.Reproduction.RandomGraphs.OrderingContender;

namespace Preford.Tests.Reproduction.RandomGraphs;

public class OrderingExperimentTests
{
    // The expected values come from a separate implementation of §4.5. Larger graphs vary less, and so need fewer trials.
    [Theory]
    [InlineData(3, 10_000, 0.986, 0.993, 1.000)]
    [InlineData(5, 10_000, 0.966, 0.970, 0.977)]
    [InlineData(6, 10_000, 0.958, 0.960, 0.946)]
    [InlineData(9, 5_000, 0.943, 0.944, 0.878)]
    [InlineData(10, 5_000, 0.783, 0.783, 0.720)]
    [InlineData(20, 2_000, 0.708, 0.708, 0.620)]
    [InlineData(30, 1_000, 0.672, 0.672, 0.583)]
    public void The_goodness_is_that_of_figures_8_and_9(int items, int graphs, double greedy, double sccGreedy, double random)
    {
        OrderingScore[] scores = Run(graphs, seed: 0, items, Greedy, SccGreedy, OrderingContender.Random);

        Expect.Close([greedy, sccGreedy, random], scores.Select(score => score.OfOptimum ?? score.OfTotal), tolerance: 0.003);
    }

    [Fact]
    public void Enumeration_and_exact_reach_the_optimum_of_five_items_where_greedy_does_not()
    {
        OrderingScore[] scores = Run(graphs: 200, seed: 0, items: 5, Greedy, SccEnumerated, OrderingContender.Exact);

        Assert.Equal([false, true, true], scores.Select(score => score.OfOptimum == 1));
    }

    [Fact]
    public void A_sampled_orderer_is_paired_with_greedy_on_the_same_graphs()
    {
        OrderingScore firstGraph = Run(graphs: 1, seed: 0, items: 12, Greedy)[0];
        OrderingScore search = Run(graphs: 50, seed: 0, items: 12, Greedy, OrderingContender.Search)[1];

        Assert.Equal((1, firstGraph.OfTotal), (search.Graphs, search.GreedyOfTotal));
    }

    [Fact]
    public void The_goodness_depends_on_the_seed_alone()
    {
        Assert.Equal(Goodness(seed: 1), Goodness(seed: 1));
        Assert.NotEqual(Goodness(seed: 1), Goodness(seed: 2));

        static double[] Goodness(int seed) =>
            [.. Run(graphs: 300, seed, items: 12, Enum.GetValues<OrderingContender>()).Select(score => score.OfTotal)];
    }

    private static OrderingScore[] Run(int graphs, int seed, int items, params OrderingContender[] contenders) =>
        new OrderingExperiment(graphs, seed, TimeProvider.System) { Sizes = [items], Contenders = contenders }
            .Run(_ => { }, TestContext.Current.CancellationToken);
}
