using Preford.Preferences;

namespace Preford.Ordering.Search;

/// <summary>The search that suits one component: a population on a table, or annealing on the edges.</summary>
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
        var effort = new Effort(deadline, iterations, start.UpperBound, seed);
        int[][] orders = _memetic is null ? Anneal(start.Order, effort) : [Breed(_memetic, start.Order, effort)];
        return orders.Aggregate(start, (best, order) => best.Or(new(order, graph.NetAgreement(order), start.UpperBound)));
    }

    private static bool SuitsTable(ReducedGraph graph) => graph.Count <= SmallGraph
        || (graph.Count <= MostItemsForTable && graph.EdgeCount >= LeastDensityForTable * graph.Count * graph.Count / 2);

    /// <summary>A scaled table has lost the smallest margins, so its best order is then polished on the graph's own.</summary>
    private int[] Breed(MemeticSearch memetic, int[] start, Effort effort) => memetic.IsExact
        ? memetic.Improve(start, effort)
        : Annealing.Polish(memetic.Improve(start, effort with { Deadline = effort.Deadline.Share(1 - PolishShare) }), effort);

    /// <summary>One run, or one on each core if it would leave them idle and no budget asks for a result that repeats.</summary>
    private int[][] Anneal(int[] start, Effort effort)
    {
        int runs = Annealing.UsesAllCores || effort.Iterations is not null ? 1 : Environment.ProcessorCount;
        return Cores.Map(
            Sequences.UpTo(runs),
            run => Annealing.Improve(start, effort with { Seed = effort.Seed + ((long)run << 40) }),
            CancellationToken.None);
    }
}
