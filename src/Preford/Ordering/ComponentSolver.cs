using Preford.Ordering.Search;
using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>Spends one component's time on search and proof, and stops as soon as the optimum is proven.</summary>
/// <remarks>
/// The steps that usually settle it have budgets of work, not of time, so a proven order is the same on every run
/// that has time for them.
/// </remarks>
internal sealed class ComponentSolver(Orderer orderer, ReducedGraph graph)
{
    // Up to these sizes, dynamic programming takes microseconds, and less time than the trial searches.
    private const int MostItemsForUntimedSubsets = 8;
    private const int MostItemsForQuickSubsets = 16;

    private const int MostEdgesForProof = 40_000;
    private const int TrialGenerations = 48;
    private const double TrialShare = 0.15;
    private const long TrialPackingWork = 5_000_000;

    // The share of the time that a proof gets when the two trial searches disagree.
    private const double UnlikelyProofShare = 0.2;

    // Without a deadline or a budget, a search would never end.
    private const int DefaultIterations = 1000;

    // The share of the time that is kept for the bound, and the edge visits that one second of it allows.
    private const double BoundShare = 0.03;
    private const double PackingWorkInSecond = 1e8;

    private bool WantsProof => orderer.Method != OrderMethod.Search;

    /// <summary>Orders the component in a share of the time that is left.</summary>
    public Solution Solve(Deadline whole, double share)
    {
        Deadline deadline = whole.Share(share);
        if (WantsProof && SuitsSubsets(whole))
        {
            int[] optimal = SubsetOrder.Solve(graph);
            long agreement = graph.NetAgreement(optimal);
            return new(optimal, agreement, agreement);
        }

        int[] greedy = GreedyOrder.Of(graph);
        var best = new Solution(greedy, graph.NetAgreement(greedy), graph.TotalWeight);
        if (deadline.HasPassed)
        {
            return best;
        }

        var search = new LocalSearch(graph);
        double proofShare = orderer.Method == OrderMethod.Exact ? 1 : 0;
        if (graph.EdgeCount <= MostEdgesForProof)
        {
            // Where two short searches end on the same agreement, it is likely the optimum, and a proof is likely within reach.
            int generations = Math.Min(TrialGenerations, orderer.Iterations ?? TrialGenerations);
            Deadline trial = deadline.Share(TrialShare);
            Solution first = Bound(search.Improve(best, trial, generations, SeedOf(1)), TrialPackingWork, deadline);
            Solution second = first.IsOptimal ? first : search.Improve(best, trial, generations, SeedOf(2));
            best = first.Or(second);
            proofShare = Math.Max(proofShare, first.NetAgreement == second.NetAgreement ? 1 : UnlikelyProofShare);
        }

        if (best.IsOptimal)
        {
            return best;
        }

        // If the solver cannot run here, the exact method reports that as an error, and auto goes on without it.
        return WantsProof && proofShare > 0 && orderer.ExactSolver is { } exact
            && (orderer.Method == OrderMethod.Exact || exact.IsAvailable)
            ? Prove(exact, proofShare, search, best, deadline)
            : SearchAndBound(search, best, deadline);
    }

    /// <remarks>Dynamic programming cannot stop halfway, so it may overrun its share, but never starts after the end.</remarks>
    private bool SuitsSubsets(Deadline whole) => graph.Count switch
    {
        <= MostItemsForUntimedSubsets => true,
        <= MostItemsForQuickSubsets => !whole.HasPassed,
        <= SubsetOrder.LargestCount => !whole.HasPassed && orderer.ExactSolver is not { IsAvailable: true },
        _ => false,
    };

    /// <summary>Runs the exact solver, with the search beside it in case time runs out.</summary>
    private Solution Prove(IExactSolver exact, double share, LocalSearch search, Solution start, Deadline deadline)
    {
        using var proven = CancellationTokenSource.CreateLinkedTokenSource(deadline.Cancellation);
        Task<Solution> searching =
            Task.Run(() => SearchAndBound(search, start, deadline.With(proven.Token)), CancellationToken.None);
        Solution? proof = null;
        try
        {
            proof = start.Or(exact.Solve(graph, start.Order, deadline.Share(share)));
        }
        finally
        {
            if (proof is null or { IsOptimal: true })
            {
                proven.Cancel();
            }

            searching.Wait(CancellationToken.None);
        }

        return proof.Or(searching.Result);
    }

    private Solution SearchAndBound(LocalSearch search, Solution start, Deadline deadline)
    {
        bool isTimed = double.IsFinite(deadline.SecondsLeft);
        int? iterations = orderer.Iterations ?? (isTimed ? null : DefaultIterations);
        long work = iterations is null ? (long)(deadline.SecondsLeft * BoundShare * PackingWorkInSecond) : Orderer.PackingWork;
        Solution found = search.Improve(start, deadline.Share(1 - BoundShare), iterations, SeedOf(0));
        return found.IsOptimal ? found : Bound(found, work, deadline);
    }

    private Solution Bound(Solution solution, long work, Deadline deadline) =>
        solution.Or(solution with { UpperBound = CyclePacking.UpperBound(graph, solution.Order, work, deadline.Cancellation) });

    private long SeedOf(int stage) => (long)orderer.Seed << 8 | (long)stage;
}
