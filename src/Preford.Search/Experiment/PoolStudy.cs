using Preford.Experiments.Findings;
using Preford.Ordering;
using Preford.Preferences;

namespace Preford.Search.Experiment;

/// <summary>Measures how cyclic the votes on real pools are, and how far Greedy-Order is from their best order.</summary>
internal static class PoolStudy
{
    private const int SampledPools = 50;

    // A budget of work and not of time, so that the figures repeat.
    private static readonly Orderer Solver = new() { Iterations = 8 };

    public static PoolFindings Of(IReadOnlyList<HedgeRound> rounds, Func<HedgeRound, Vote> voteOn, CancellationToken cancellation)
    {
        int[] largest = Cores.Map(rounds, round => LargestComponent(GraphOf(round)), cancellation);
        int count = Math.Min(SampledPools, rounds.Count);
        HedgeRound[] sample = [.. Enumerable.Range(0, count).Select(i => rounds[i * rounds.Count / count])];
        GreedyGap[] gaps = Cores.Map(sample, round => GapOn(GraphOf(round), cancellation), cancellation);
        cancellation.ThrowIfCancellationRequested();
        return new([.. rounds.Select(round => round.Pool.Count)], largest, gaps);

        ReducedGraph GraphOf(HedgeRound round)
        {
            using Vote vote = voteOn(round);
            int[] items = Sequences.UpTo(vote.Count);
            Array.Sort(items, round.Pool.TieBreak);
            return vote.ToGraph(items);
        }
    }

    private static int LargestComponent(ReducedGraph graph) =>
        new Components(graph).Cyclic.Select(Components.SizeOf).DefaultIfEmpty(1).Max();

    private static GreedyGap GapOn(ReducedGraph graph, CancellationToken cancellation)
    {
        long greedy = graph.NetAgreement(GreedyOrder.Of(graph));
        Solution best = Solver.Solve(graph, new(TimeProvider.System, double.PositiveInfinity, cancellation));
        return new(Short(Math.Max(greedy, best.NetAgreement)), Short(best.UpperBound), best.IsOptimal);

        double Short(long of) => of == 0 ? 0 : 1 - (double)greedy / of;
    }
}
