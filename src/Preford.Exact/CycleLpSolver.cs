using Preford.Ordering;
using Preford.Preferences;

namespace Preford.Exact;

/// <summary>Proves an order optimal, or finds a better one, by branch and cut over the graph's cycles.</summary>
/// <remarks>After Grötschel, Jünger and Reinelt, "A cutting plane algorithm for the linear ordering problem" (1984).</remarks>
internal sealed class CycleLpSolver : IExactSolver
{
    /// <summary>A graph with more items or edges keeps its start, and the trivial bound.</summary>
    public const int MostItems = 10_000, MostEdges = 100_000;

    private const long PackingWork = 10_000_000;

    public bool IsAvailable => Glop.IsAvailable;

    public Solution Solve(ReducedGraph graph, int[] start, Deadline deadline)
    {
        Solution trivial = new(start, graph.NetAgreement(start), graph.TotalWeight);
        if (trivial.IsOptimal || graph.Count > MostItems || graph.EdgeCount > MostEdges || deadline.HasPassed)
        {
            return trivial;
        }

        // A packing is a feasible point of the LP's dual, and usually a good one, so its cycles save many rounds.
        List<int[]> cycles = [];
        long bound = CyclePacking.UpperBound(graph, start, PackingWork, deadline.Cancellation, cycles);
        Solution packed = trivial with { UpperBound = bound };
        if (packed.IsOptimal || deadline.HasPassed)
        {
            return packed;
        }

        Digraph digraph = new(graph);
        using CycleLp lp = new(digraph, deadline);
        lp.Add(cycles.Select(digraph.EdgesAround));
        return new BranchAndCut(graph, digraph, lp, packed, deadline).Solve();
    }
}
