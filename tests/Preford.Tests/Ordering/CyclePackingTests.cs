using Preford.Ordering;
using Preford.Preferences;
using Preford.Tests.Support;

namespace Preford.Tests.Ordering;

public sealed class CyclePackingTests
{
    private static readonly ReducedGraph Triangle = ReducedGraph.Of(3, [new(0, 1, 5), new(1, 2, 4), new(2, 0, 3)]);

    [Fact]
    public void The_bound_is_never_below_the_optimum_whatever_the_order_and_the_work() => Seeded.Check(
        random =>
        {
            ReducedGraph graph = SmallGraphs.Any(random, random.Next(13));
            int[] best = SubsetOrder.Solve(graph), order = random.Pick(best, SmallGraphs.AnyOrder(random, graph));

            long bound = CyclePacking.UpperBound(graph, order, random.Pick(0, 300, 1000, long.MaxValue), CancellationToken.None);

            Assert.InRange(bound, graph.NetAgreement(best), graph.TotalWeight);
        },
        cases: 2000);

    [Fact]
    public void The_listed_cycles_follow_the_edges_and_visit_no_item_twice() => Seeded.Check(random =>
    {
        ReducedGraph graph = SmallGraphs.Any(random, random.Next(30));
        List<int[]> cycles = [];

        long bound = CyclePacking.UpperBound(graph, SmallGraphs.AnyOrder(random, graph), 100_000, CancellationToken.None, cycles);

        Assert.Equal(bound < graph.TotalWeight, cycles.Count > 0);
        Assert.All(cycles, cycle => Assert.Distinct(cycle));
        Assert.All(
            cycles.SelectMany(cycle => cycle.Zip([.. cycle[1..], cycle[0]], graph.Margin)), margin => Assert.True(margin > 0));
    });

    [Fact]
    public void A_ring_is_bounded_exactly_from_any_order() => Seeded.Check(random =>
    {
        int count = random.Next(3, 60);
        Edge[] ring = Seeded.Many(count, item => new Edge(item, (item + 1) % count, random.Next(1, 100)));
        ReducedGraph graph = ReducedGraph.Of(count, ring);

        long bound = CyclePacking.UpperBound(graph, SmallGraphs.AnyOrder(random, graph), long.MaxValue, CancellationToken.None);

        Assert.Equal(graph.TotalWeight - ring.Min(edge => edge.Margin), bound);
    });

    [Fact]
    public void A_heavy_backward_edge_is_spread_over_many_cycles()
    {
        ReducedGraph graph = ReducedGraph.Of(
            5, [new(4, 0, 6), new(0, 1, 2), new(1, 4, 9), new(0, 2, 9), new(2, 4, 1), new(2, 3, 3), new(3, 4, 9)]);

        Assert.Equal(graph.TotalWeight - 6, CyclePacking.UpperBound(graph, [0, 1, 2, 3, 4], 10_000, CancellationToken.None));
    }

    [Fact]
    public void Nothing_is_packed_without_work() =>
        Assert.Equal(12, CyclePacking.UpperBound(Triangle, [0, 1, 2], 0, CancellationToken.None));

    [Fact]
    public void Nothing_is_packed_once_cancelled() =>
        Assert.Equal(12, CyclePacking.UpperBound(Triangle, [0, 1, 2], 1000, new(canceled: true)));
}
