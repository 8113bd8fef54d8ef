using Preford.Ordering;
using Preford.Ordering.Search;
using Preford.Preferences;
using Preford.Tests.Support;

namespace Preford.Tests.Ordering.Search;

public class SearchTests
{
    [Fact]
    public void The_vector_insertion_search_ends_where_no_plain_move_gains() => Seeded.Check(
        random =>
        {
            ReducedGraph graph =
                SmallGraphs.Of(random, random.Next(1, 60), random.Pick(0.1, 1), 1, random.Pick(1, 1000, 30_000_000));
            var candidate = new Candidate(graph.Count);
            int[] start = SmallGraphs.AnyOrder(random, graph);
            start.CopyTo(candidate.Order, 0);
            var choices = new SplitMix(random.Next());

            InsertionSearch.Improve(new(graph), candidate, ref choices);

            Assert.Equal(Sequences.Inverse(candidate.Order), candidate.Places[..graph.Count]);
            Assert.Equal(2 * graph.NetAgreement(candidate.Order) - graph.TotalWeight, candidate.Balance);
            Assert.True(graph.NetAgreement(candidate.Order) >= graph.NetAgreement(start));
            Assert.Equal(0, BestMoveGain(graph, candidate.Order));
        },
        cases: 100);

    [Fact]
    public void Polishing_ends_where_no_plain_move_gains() => Seeded.Check(
        random =>
        {
            // With every pair an edge of its own weight there is no plateau, and so no gain hidden behind one.
            ReducedGraph graph = SmallGraphs.Of(random, random.Next(2, 40), 1, 1, 1L << 40);

            int[] order = new AnnealingSearch(graph).Polish(SmallGraphs.AnyOrder(random, graph), Budget(1));

            Assert.Equal(0, BestMoveGain(graph, order));
        },
        cases: 50);

    [Fact]
    public void Both_searches_find_the_optimum_of_small_graphs() => Seeded.Check(
        random =>
        {
            ReducedGraph graph = SmallGraphs.Of(random, 14, random.Pick(0.4, 1), 1, 5);
            int[] start = SmallGraphs.AnyOrder(random, graph);
            long optimum = graph.NetAgreement(SubsetOrder.Solve(graph));

            Assert.Equal(optimum, graph.NetAgreement(new MemeticSearch(graph).Improve(start, Budget(100))));
            Assert.Equal(optimum, graph.NetAgreement(new AnnealingSearch(graph).Improve(start, Budget(3000))));
        },
        cases: 20);

    [Theory]
    [InlineData(200, 1)]
    [InlineData(6000, 0.001)]
    public void With_a_budget_a_seed_repeats_exactly_and_beats_greedy(int count, double density)
    {
        ReducedGraph graph = SmallGraphs.Of(new(5), count, density, 1, 9);
        var orderer = new Orderer(OrderMethod.Search) { Iterations = 10, Seed = 7 };

        Solution solution = orderer.Solve(graph, Deadline.None);

        Assert.Equal(solution.Order, orderer.Solve(graph, Deadline.None).Order);
        Assert.NotEqual(solution.Order, (orderer with { Seed = 8 }).Solve(graph, Deadline.None).Order);
        Assert.True(solution.NetAgreement > graph.NetAgreement(GreedyOrder.Of(graph)));
    }

    [Theory]
    [InlineData(60, 1)]
    [InlineData(3000, 0.003)]
    public void The_search_ends_when_its_clock_says_so(int count, double density)
    {
        ReducedGraph graph = SmallGraphs.Of(new(5), count, density, 1, 9);
        var deadline = new Deadline(new TickingClock(), seconds: 1, CancellationToken.None);

        Solution solution = new Orderer(OrderMethod.Search).Solve(graph, deadline);

        Assert.InRange(deadline.SecondsUsed, 0.9, 1.1);
        Assert.False(solution.IsOptimal);
    }

    [Fact]
    public void Margins_that_a_scaled_table_loses_are_polished_only_while_there_is_time()
    {
        // The start is the best order on the table, where the last margin is 0.
        var graph = ReducedGraph.Of(3, [new(0, 1, 1L << 40), new(0, 2, 1L << 40), new(2, 1, 1)]);
        var start = new Solution([0, 1, 2], graph.NetAgreement([0, 1, 2]), graph.TotalWeight);
        var passed = new Deadline(TimeProvider.System, seconds: 0, CancellationToken.None);

        Assert.False(new LocalSearch(graph).Improve(start, passed, iterations: 1, seed: 1).IsOptimal);
        Assert.True(new LocalSearch(graph).Improve(start, Deadline.None, iterations: 1, seed: 1).IsOptimal);
    }

    [Fact]
    public void One_huge_margin_does_not_hide_the_others_from_the_search()
    {
        Assert.InRange(AgreementBeside(1L << 36), 0.995 * AgreementBeside(1000), double.MaxValue);

        static long AgreementBeside(long huge)
        {
            var random = new Random(1);
            Edge[] edges =
            [
                .. from u in Enumerable.Range(0, 100)
                   from v in Enumerable.Range(0, u)
                   select new Edge(u, v, u == 1 ? huge : random.Pick(-1, 1)),
            ];
            var orderer = new Orderer(OrderMethod.Search) { Iterations = 1000 };
            return orderer.Solve(ReducedGraph.Of(100, edges), Deadline.None).NetAgreement - huge;
        }
    }

    [Fact]
    public void No_two_members_of_an_independent_set_share_an_edge() => Seeded.Check(random =>
    {
        ReducedGraph graph = SmallGraphs.Any(random, random.Next(30));

        int[][] sets = IndependentSets.Of(graph);

        Assert.Equal(Enumerable.Range(0, graph.Count), sets.SelectMany(set => set).Order());
        Assert.All(sets, set => Assert.DoesNotContain(set, u => set.Any(v => graph.Margin(u, v) != 0)));
    });

    private static SearchBudget Budget(int iterations) => new(Deadline.None, iterations, Target: long.MaxValue / 2, Seed: 1);

    /// <summary>The most that moving one item gains, by trying every item at every place.</summary>
    private static long BestMoveGain(ReducedGraph graph, int[] order) => Enumerable.Range(0, order.Length).Max(from =>
        Enumerable.Range(0, order.Length).Max(to => to < from
            ? order[to..from].Sum(passed => graph.Margin(order[from], passed))
            : order[from..(to + 1)].Sum(passed => graph.Margin(passed, order[from]))));

    /// <summary>A millisecond passes whenever it is read.</summary>
    private sealed class TickingClock : TimeProvider
    {
        private long _ticks;

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => Interlocked.Increment(ref _ticks);
    }
}
