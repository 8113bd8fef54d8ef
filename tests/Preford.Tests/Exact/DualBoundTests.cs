using Preford.Exact;
using Preford.Ordering;
using Preford.Preferences;
using Preford.Tests.Ordering;
using Preford.Tests.Support;

namespace Preford.Tests.Exact;

public sealed class DualBoundTests
{
    private static readonly Edge[] Triangle = [new(0, 1, 5), new(1, 2, 4), new(2, 0, 3)];

    [Fact]
    public void No_weights_on_cycles_can_raise_it_above_the_least_loss() => Seeded.Check(
        random =>
        {
            ReducedGraph graph = SmallGraphs.Any(random, random.Next(3, 10));
            Digraph digraph = new(graph);
            List<int[]> cycles = ViolatedCycles.Find(digraph, new double[graph.EdgeCount], Deadline.None);
            double[] weights =
            [
                .. cycles.Select(cycle => cycle.Min(edge => digraph.Edges[edge].Margin)
                    * random.Pick(random.NextDouble(), 0.5, 1, 1 + 1e-9, 2, -1, double.NaN, double.PositiveInfinity)),
            ];

            long bound = DualBound.LeastLoss(digraph.Edges, new bool?[graph.EdgeCount], cycles, weights);

            Assert.InRange(bound, 0, graph.TotalWeight - graph.NetAgreement(SubsetOrder.Solve(graph)));
        },
        cases: 1000);

    [Theory]
    [InlineData(2.001, 3)]
    [InlineData(3.999, 3)]
    [InlineData(5, 2)]
    public void It_rounds_up_and_pays_for_overloaded_edges(double weight, long expected) =>
        Assert.Equal(expected, DualBound.LeastLoss(Triangle, [null, null, null], [[0, 1, 2]], [weight]));

    [Fact]
    public void A_kept_edge_carries_any_load_and_an_overruled_one_is_paid_in_full()
    {
        Assert.Equal(4, DualBound.LeastLoss(Triangle, [null, null, false], [[0, 1, 2]], [4]));
        Assert.Equal(5, DualBound.LeastLoss(Triangle, [true, null, null], [[0, 1, 2]], [0]));
    }
}
