using Preford.Preferences;

namespace Preford.Ordering.Search;

/// <summary>Chooses a component's search: memetic on a dense table of margins, or annealing on sparse edges.</summary>
internal sealed class LocalSearch(ReducedGraph graph)
{
    private const int MostItemsForTable = 2500;

    // Beyond small graphs, annealing does better where few pairs have an edge.
    private const int SmallGraph = 150;
    private const double LeastDensityForTable = 0.1;

    private const double PolishShare = 0.1;

    private readonly MemeticSearch? _memetic = SuitsTable(graph) && MarginTable.KeepsMostEdges(graph) ? new(graph) : null;

    private AnnealingSearch Annealing => field ??= new(graph);

    /// <summary>An order that is at least as good as that of <paramref name="start"/>, under the same bound.</summary>
    public Solution Improve(Solution start, Deadline deadline, int? iterations, long seed)
    {
        var budget = new SearchBudget(deadline, iterations, start.UpperBound, seed);
        int[][] orders = _memetic is null ? Anneal(start.Order, budget) : [Breed(_memetic, start.Order, budget)];
        return orders.Aggregate(start, (best, order) => best.Or(new(order, graph.NetAgreement(order), start.UpperBound)));
    }

    private static bool SuitsTable(ReducedGraph graph) => graph.Count <= SmallGraph
        || (graph.Count <= MostItemsForTable && graph.EdgeCount >= LeastDensityForTable * graph.Count * graph.Count / 2);

    /// <summary>A scaled table has lost the smallest margins, so its best order is then polished on the graph's own.</summary>
    private int[] Breed(MemeticSearch memetic, int[] start, SearchBudget budget) => memetic.IsExact
        ? memetic.Improve(start, budget)
        : Annealing.Polish(memetic.Improve(start, budget with { Deadline = budget.Deadline.Share(1 - PolishShare) }), budget);

    /// <summary>One run for each core, unless a single run uses all cores or the result must be reproducible.</summary>
    private int[][] Anneal(int[] start, SearchBudget budget)
    {
        int runs = Annealing.UsesAllCores || budget.Iterations is not null ? 1 : Environment.ProcessorCount;
        return Cores.Map(
            Sequences.UpTo(runs),
            run => Annealing.Improve(start, budget with { Seed = budget.Seed + ((long)run << 40) }),
            CancellationToken.None);
    }
}

/// <summary>The limits of a search. Its progress is measured in iterations if they are given, and otherwise in time.</summary>
/// <param name="Deadline">When it must stop in any case.</param>
/// <param name="Iterations">Generations, or sweeps.</param>
/// <param name="Target">A net agreement that no order can exceed. The search stops on reaching it.</param>
/// <param name="Seed">The seed of its random choices.</param>
internal readonly record struct SearchBudget(Deadline Deadline, int? Iterations, long Target, long Seed)
{
    /// <summary>From 0 at the start to 1 when the search must stop.</summary>
    public double Progress(int iterationsDone) =>
        Iterations is int planned && !Deadline.HasPassed ? (double)iterationsDone / planned : Deadline.FractionUsed;
}
