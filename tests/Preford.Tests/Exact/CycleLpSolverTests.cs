using Preford.Exact;
using Preford.Ordering;
using Preford.Preferences;
using Preford.Tests.Ordering;
using Preford.Tests.Support;

namespace Preford.Tests.Exact;

public sealed class CycleLpSolverTests
{
    private static readonly CycleLpSolver Solver = new();

    [Fact]
    public void It_equals_brute_force_up_to_9_items_from_any_start() => Seeded.Check(random =>
    {
        ReducedGraph graph = SmallGraphs.Any(random, random.Next(10));

        AssertProves(graph, SmallGraphs.AnyOrder(random, graph), SmallGraphs.BruteForce(graph));
    });

    [Fact]
    public void It_equals_dynamic_programming_from_10_to_16_items() => Seeded.Check(
        random =>
        {
            ReducedGraph graph = SmallGraphs.Any(random, random.Next(10, 17));

            AssertProves(graph, SmallGraphs.AnyOrder(random, graph), SubsetOrder.Solve(graph));
        },
        cases: 400);

    [Fact]
    public void It_proves_the_optimum_where_the_LP_alone_falls_short()
    {
        int fractional = 0;
        Seeded.Check(random =>
        {
            ReducedGraph graph = SmallGraphs.Of(random, 16, density: 1, least: 100, most: 110);
            long bound = RootBound(graph);
            Solution solution = Solver.Solve(graph, SmallGraphs.AnyOrder(random, graph), Deadline.None);
            if (bound > solution.NetAgreement)
            {
                fractional++;
                long optimum = graph.NetAgreement(SubsetOrder.Solve(graph));
                Assert.Equal((optimum, optimum), (solution.NetAgreement, solution.UpperBound));
            }
        });

        Assert.InRange(fractional, 10, 200);
    }

    [Fact]
    public void The_bound_is_never_below_the_optimum_whenever_the_time_runs_out() => Seeded.Check(
        random =>
        {
            ReducedGraph graph = SmallGraphs.Any(random, random.Next(5, 16));
            int[] start = SmallGraphs.AnyOrder(random, graph);
            long optimum = graph.NetAgreement(SubsetOrder.Solve(graph));

            Solution solution = Solver.Solve(graph, start, new(new TickingClock(), random.Next(1000), CancellationToken.None));

            Assert.Equal(Enumerable.Range(0, graph.Count), solution.Order.Order());
            Assert.Equal(graph.NetAgreement(solution.Order), solution.NetAgreement);
            Assert.InRange(solution.NetAgreement, graph.NetAgreement(start), optimum);
            Assert.InRange(solution.UpperBound, optimum, graph.TotalWeight);
        },
        cases: 500);

    [Theory]
    [InlineData(0)]
    [InlineData(200)]
    public void Cancellation_ends_a_proof_that_is_out_of_reach(int milliseconds)
    {
        ReducedGraph graph = SmallGraphs.Of(new(1), 150, density: 1, least: 1, most: 100);
        using CancellationTokenSource source = new(milliseconds);

        Solution solution = Solver.Solve(
            graph, Sequences.UpTo(graph.Count), new(TimeProvider.System, double.PositiveInfinity, source.Token));

        Assert.InRange(solution.UpperBound, solution.NetAgreement + 1, graph.TotalWeight);
    }

    [Fact]
    public void Among_tied_optima_it_picks_the_same_on_every_run()
    {
        ReducedGraph graph = SmallGraphs.Of(new(2), 24, density: 0.8, least: 1, most: 1);
        int[] start = Sequences.UpTo(graph.Count);

        Assert.Equal(Solver.Solve(graph, start, Deadline.None).Order, Solver.Solve(graph, start, Deadline.None).Order);
    }

    [Theory]
    [InlineData(CycleLpSolver.MostItems, true)]
    [InlineData(CycleLpSolver.MostItems + 1, false)]
    public void A_graph_past_the_limit_keeps_the_trivial_bound(int count, bool isSolved)
    {
        ReducedGraph ring = ReducedGraph.Of(count, Seeded.Many(count, item => new Edge(item, (item + 1) % count, 1)));

        Solution solution = Solver.Solve(ring, Sequences.UpTo(count), Deadline.None);

        Assert.Equal((count - 1, isSolved ? count - 1 : count), (solution.NetAgreement, solution.UpperBound));
    }

    private static void AssertProves(ReducedGraph graph, int[] start, int[] optimal)
    {
        long optimum = graph.NetAgreement(optimal);

        Solution solution = Solver.Solve(graph, start, Deadline.None);

        Assert.Equal(Enumerable.Range(0, graph.Count), solution.Order.Order());
        Assert.Equal(optimum, graph.NetAgreement(solution.Order));
        Assert.Equal((optimum, optimum), (solution.NetAgreement, solution.UpperBound));
    }

    /// <summary>The LP's bound once it violates no cycle, before any branching.</summary>
    private static long RootBound(ReducedGraph graph)
    {
        Digraph digraph = new(graph);
        using CycleLp lp = new(digraph, Deadline.None);
        while (true)
        {
            Relaxation relaxation = lp.Solve()!;
            if (ViolatedCycles.Find(digraph, relaxation.Overruled, Deadline.None) is not { Count: > 0 } cycles)
            {
                return graph.TotalWeight - relaxation.LeastLoss;
            }

            lp.Add(cycles);
        }
    }

    /// <summary>Moves on a second each time it is read, so that a deadline can pass at any step of a solve.</summary>
    private sealed class TickingClock : TimeProvider
    {
        private long _seconds;

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Interlocked.Increment(ref _seconds);
    }
}
