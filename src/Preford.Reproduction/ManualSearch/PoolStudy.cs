using System.Text.Json.Serialization;
using Preford.Ordering;
using Preford.Preferences;

namespace Preford.Reproduction.ManualSearch;

/// <summary>Measures how cyclic the votes on real pools are, and how far Greedy-Order is from their best order.</summary>
internal static class PoolStudy
{
    private const int SampledPools = 50;

    // A fixed number of iterations, not a time limit, so that the figures are reproducible.
    private static readonly Orderer Solver = new() { Iterations = 8 };

    public static PoolFindings Of(
        IReadOnlyList<HedgeRound> rounds, Func<HedgeRound, WeightedVote> voteOn, CancellationToken cancellation)
    {
        int[] largest = Cores.Map(rounds, round => LargestComponent(GraphOf(round)), cancellation);
        int acyclic = largest.Count(size => size == 1), count = Math.Min(SampledPools, rounds.Count);
        HedgeRound[] sample = [.. Enumerable.Range(0, count).Select(i => rounds[i * rounds.Count / count])];
        GreedyGap[] gaps = Cores.Map(sample, round => GapOn(GraphOf(round), cancellation), cancellation);
        cancellation.ThrowIfCancellationRequested();
        int[] sizes = [.. rounds.Select(round => round.Pool.Count)];
        return new(Sequences.Median(sizes), sizes.Max(), acyclic, Sequences.Median(largest), largest.Max(), gaps);

        ReducedGraph GraphOf(HedgeRound round)
        {
            using WeightedVote vote = voteOn(round);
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
        return new(Shortfall(Math.Max(greedy, best.NetAgreement)), Shortfall(best.UpperBound), best.IsOptimal);

        double Shortfall(long of) => of == 0 ? 0 : 1 - (double)greedy / of;
    }
}

/// <summary>How hard the votes of one set of weights are to put in order. Its members are keys of the report in JSON.</summary>
/// <remarks>Sizes are in pages, and components are strongly connected. The gaps are those of evenly spaced pools.</remarks>
internal sealed record PoolFindings(
    int MedianPool,
    [property: JsonIgnore] int LargestPool,
    int Acyclic,
    int MedianLargestComponent,
    int LargestComponent,
    [property: JsonPropertyName("greedyGaps")] IReadOnlyList<GreedyGap> Gaps);

/// <summary>The share of net agreement that Greedy-Order loses on one pool. The true gap is between the two.</summary>
/// <param name="ToBestFound">Against the best order that was found.</param>
/// <param name="ToBound">Against a proven upper bound.</param>
/// <param name="IsProven">Whether the two are the same.</param>
internal sealed record GreedyGap(double ToBestFound, double ToBound, [property: JsonIgnore] bool IsProven);
