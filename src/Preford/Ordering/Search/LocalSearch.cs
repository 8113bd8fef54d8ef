using Preford.Preferences;

namespace Preford.Ordering.Search;

/// <summary>The search that suits one component: a population on a table, or annealing on the edges.</summary>
internal sealed class LocalSearch
{
    private const int MostItemsForTable = 2500;

    private readonly ReducedGraph _graph;
    private readonly MemeticSearch? _memetic;
    private AnnealingSearch? _annealing;

    public LocalSearch(ReducedGraph graph)
    {
        _graph = graph;
        _memetic = graph.Count <= MostItemsForTable ? new(graph) : null;
    }

    private AnnealingSearch Annealing => _annealing ??= new(_graph);

    /// <summary>An order that is at least as good as that of <paramref name="start"/>, under the same bound.</summary>
    public Solution Improve(Solution start, Deadline deadline, int? iterations, long seed)
    {
        var effort = new Effort(deadline, iterations, start.UpperBound, seed);
        int[] order = _memetic?.Improve(start.Order, effort) ?? Annealing.Improve(start.Order, effort);
        if (_memetic is { IsExact: false })
        {
            // The table dropped the smallest margins.
            order = Annealing.Polish(order, effort with { Deadline = Deadline.None.With(deadline.Cancellation) });
        }

        return start.Or(new(order, _graph.NetAgreement(order), start.UpperBound));
    }
}
