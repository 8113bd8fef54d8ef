using Preford.Ordering;
using Preford.Preferences;
using Preford.Tests.Support;

namespace Preford.Tests.Ordering;

public class OrdererTests
{
    public static TheoryData<OrderMethod> Methods => [.. Enum.GetValues<OrderMethod>()];

    private static Deadline Expired => new(TimeProvider.System, 0, CancellationToken.None);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_orderer_returns_a_permutation_with_its_true_agreement(OrderMethod method) => Seeded.Check(
        random =>
        {
            ReducedGraph graph =
                SmallGraphs.Of(random, random.Next(50), random.Pick(0, 0.05, 0.3, 1), 1, random.Pick(1, 1L << 40));
            Deadline deadline = random.Pick(Deadline.None, Expired, Deadline.None.With(new(canceled: true)));

            Solution solution = new Orderer(method) { Iterations = 3 }.Solve(graph, deadline);

            Assert.Equal(Enumerable.Range(0, graph.Count), solution.Order.Order());
            Assert.Equal(PlainAgreement(graph, solution.Order), solution.NetAgreement);
            Assert.InRange(solution.UpperBound, solution.NetAgreement, graph.TotalWeight);
            Assert.True(2 * solution.NetAgreement >= graph.TotalWeight);
        },
        cases: 60);

    [Theory]
    [MemberData(nameof(Methods))]
    public void No_bound_is_below_the_optimum(OrderMethod method) => Seeded.Check(
        random =>
        {
            ReducedGraph graph = SmallGraphs.Any(random, random.Next(3, 17));

            Solution solution = new Orderer(method) { Iterations = 1 }.Solve(graph, random.Pick(Deadline.None, Expired));

            Assert.InRange(graph.NetAgreement(SubsetOrder.Solve(graph)), solution.NetAgreement, solution.UpperBound);
        },
        cases: 100);

    [Theory]
    [InlineData(OrderMethod.Auto)]
    [InlineData(OrderMethod.Exact)]
    public void Up_to_nine_items_the_proven_optimum_is_that_of_brute_force(OrderMethod method) => Seeded.Check(
        random =>
        {
            ReducedGraph graph = SmallGraphs.Any(random, random.Next(10));

            Solution solution = new Orderer(method).Solve(graph, Deadline.None);

            Assert.True(solution.IsOptimal);
            Assert.Equal(graph.NetAgreement(SmallGraphs.BruteForce(graph)), solution.NetAgreement);
        },
        cases: 60);

    [Fact]
    public void On_the_graph_of_figure_5_greedy_keeps_about_half_and_scc_greedy_keeps_all()
    {
        // k items point at one, which points at k + 2 others, and so has the highest potential.
        const int K = 50;
        var graph = ReducedGraph.Of(
            2 * K + 3, [.. Enumerable.Range(0, 2 * K + 3).Except([K]).Select(i => new Edge(i, K, i < K ? 1 : -1))]);

        Solution greedy = new Orderer(OrderMethod.Greedy).Solve(graph, Deadline.None);

        Assert.Equal((K, K + 2, 2 * K + 2), (greedy.Order[0], greedy.NetAgreement, greedy.UpperBound));
        Assert.Equal(2 * K + 2, new Orderer(OrderMethod.SccGreedy).Solve(graph, Deadline.None).NetAgreement);
    }

    [Fact]
    public void Scc_greedy_is_optimal_up_to_five_items() => Seeded.Check(random =>
    {
        ReducedGraph graph = SmallGraphs.Any(random, random.Next(6));

        int[] order = new Orderer(OrderMethod.SccGreedy).Order(graph, Deadline.None);

        Assert.Equal(graph.NetAgreement(SmallGraphs.BruteForce(graph)), graph.NetAgreement(order));
    });

    [Fact]
    public void Greedy_on_a_graph_equals_figure_3() => Seeded.Check(random =>
    {
        ReducedGraph graph = SmallGraphs.Any(random, random.Next(30));
        List<int> left = [.. Enumerable.Range(0, graph.Count)], expected = [];
        while (left.Count > 0)
        {
            expected.Add(left.MaxBy(v => left.Sum(u => graph.Margin(v, u))));
            left.Remove(expected[^1]);
        }

        Assert.Equal(expected, GreedyOrder.Of(graph));
    });

    [Fact]
    public void Items_that_nothing_orders_go_by_number()
    {
        var graph = ReducedGraph.Of(5, [new(3, 1, 1), new(4, 2, 7)]);

        Assert.Equal([0, 3, 1, 4, 2], new Orderer().Solve(graph, Deadline.None).Order);
    }

    [Fact]
    public void Auto_stops_on_a_proof_and_keeps_the_order_that_it_had()
    {
        ReducedGraph graph = SmallGraphs.Of(new(1), 24, 1, 1, 9);
        var solver = new TrustingSolver();

        // The search beside the solver has no end but the proof.
        Solution solution = new Orderer { ExactSolver = solver, Iterations = int.MaxValue }.Solve(graph, Deadline.None);

        Assert.True(solution.IsOptimal);
        Assert.Equal(solver.Start, solution.Order);
    }

    [Fact]
    public void Auto_does_without_a_solver_that_cannot_run_and_exact_says_so()
    {
        ReducedGraph small = SmallGraphs.Of(new(1), 18, 1, 1, 9), large = SmallGraphs.Of(new(1), 40, 1, 1, 9);
        var plain = new Orderer { Iterations = 48 };
        Orderer auto = plain with { ExactSolver = new AbsentSolver() }, exact = auto with { Method = OrderMethod.Exact };

        Assert.True(auto.Solve(small, Deadline.None).IsOptimal);
        Assert.Equal(plain.Solve(large, Deadline.None).Order, auto.Solve(large, Deadline.None).Order);
        Assert.Throws<PlatformNotSupportedException>(() => exact.Solve(large, Deadline.None));
    }

    [Theory]
    [InlineData(13)]
    [InlineData(20)]
    public void Dynamic_programming_does_not_start_after_the_deadline(int count)
    {
        ReducedGraph graph = SmallGraphs.Of(new(1), count, 1, 1, 9);

        Assert.Equal(graph.TotalWeight, new Orderer().Solve(graph, Expired).UpperBound);
    }

    private static long PlainAgreement(ReducedGraph graph, int[] order) =>
        order.Index().Sum(above => order.Skip(above.Index + 1).Sum(below => Math.Max(0, graph.Margin(above.Item, below))));

    private sealed class AbsentSolver : IExactSolver
    {
        public bool IsAvailable => false;

        public Solution Solve(ReducedGraph graph, int[] start, Deadline deadline) => throw new PlatformNotSupportedException();
    }

    /// <summary>Declares whatever it is given optimal.</summary>
    private sealed class TrustingSolver : IExactSolver
    {
        public int[]? Start { get; private set; }

        public bool IsAvailable => true;

        public Solution Solve(ReducedGraph graph, int[] start, Deadline deadline) =>
            new(Start = start, graph.NetAgreement(start), graph.NetAgreement(start));
    }
}
