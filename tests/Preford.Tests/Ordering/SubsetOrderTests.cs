using Preford.Ordering;
using Preford.Preferences;
using Preford.Tests.Support;

namespace Preford.Tests.Ordering;

public sealed class SubsetOrderTests
{
    [Fact]
    public void It_finds_the_lexicographically_smallest_of_the_optimal_orders() => Seeded.Check(random =>
    {
        ReducedGraph graph = SmallGraphs.Any(random, random.Next(10));

        Assert.Equal(SmallGraphs.BruteForce(graph), SubsetOrder.Solve(graph));
    });

    [Fact]
    public void The_largest_ring_is_cut_at_its_lightest_edge()
    {
        const int Count = SubsetOrder.LargestCount;
        Edge[] ring = Seeded.Many(Count, item => new Edge(item, (item + 1) % Count, item == 6 ? 1 : 2));

        Assert.Equal(Seeded.Many(Count, place => (place + 7) % Count), SubsetOrder.Solve(ReducedGraph.Of(Count, ring)));
    }
}
