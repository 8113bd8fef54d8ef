using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>Turns a reduced graph into an order, with its agreement and an upper bound.</summary>
internal sealed record Orderer(OrderMethod Method = OrderMethod.Auto)
{
    /// <summary>The most edge visits spent on a bound when there is no time limit. They take a fraction of a second.</summary>
    public const long PackingWork = 30_000_000;

    public int Seed { get; init; }

    /// <summary>The generations or sweeps of the search for each component. If null, it runs until the deadline.</summary>
    /// <remarks>The same seed and budget give the same order on any number of cores, unless the deadline comes first.</remarks>
    public int? Iterations { get; init; }

    /// <summary>Without one, optima are proven only by dynamic programming and by cycle packing.</summary>
    public IExactSolver? ExactSolver { get; init; }

    /// <summary>Orders the graph. When the deadline passes or is cancelled, it returns the best that it has.</summary>
    public Solution Solve(ReducedGraph graph, Deadline deadline)
    {
        if (Method is OrderMethod.Auto or OrderMethod.Search or OrderMethod.Exact)
        {
            return ByComponent(graph, deadline);
        }

        int[] order = Order(graph, deadline);
        return new(order, graph.NetAgreement(order), CyclePacking.UpperBound(graph, order, PackingWork, deadline.Cancellation));
    }

    /// <summary>The same order, without the work of a bound where the method does not need one.</summary>
    public int[] Order(ReducedGraph graph, Deadline deadline) => Method switch
    {
        OrderMethod.Greedy => GreedyOrder.Of(graph),
        OrderMethod.Random => RandomOrder.Of(graph, Seed, deadline),
        OrderMethod.SccGreedy => SccGreedyOrder.Of(graph),
        _ => Solve(graph, deadline).Order,
    };

    /// <summary>Solves the components from the smallest up, so that the large ones get the time that is left over.</summary>
    private Solution ByComponent(ReducedGraph graph, Deadline deadline)
    {
        var components = new Components(graph);
        int[] order = components.Items.ToArray();
        long unavoidableLoss = 0, itemsLeft = components.Cyclic.Sum(Components.SizeOf);
        foreach (Range range in components.Cyclic.OrderBy(Components.SizeOf))
        {
            ReducedGraph component = components.GraphOf(range);
            Solution solution = new ComponentSolver(this, component).Solve(deadline, (double)component.Count / itemsLeft);
            components.Place(range, solution.Order, order);
            unavoidableLoss += component.TotalWeight - solution.UpperBound;
            itemsLeft -= component.Count;
        }

        order = FreePairs.Settle(graph, order);
        return new(order, graph.NetAgreement(order), graph.TotalWeight - unavoidableLoss);
    }
}

/// <summary>An order of a graph's items, and the evidence of how good it is, in the graph's units.</summary>
/// <param name="Order">Every item, best first.</param>
/// <param name="NetAgreement">The weight of the edges that it agrees with.</param>
/// <param name="UpperBound">No order agrees with more than this.</param>
internal sealed record Solution(int[] Order, long NetAgreement, long UpperBound)
{
    public bool IsOptimal => NetAgreement >= UpperBound;

    /// <summary>The better order of the two, or this one if they tie, under the tighter bound.</summary>
    public Solution Or(Solution other) =>
        (other.NetAgreement > NetAgreement ? other : this) with { UpperBound = Math.Min(UpperBound, other.UpperBound) };
}

/// <summary>Proves optima for components that are too large for dynamic programming.</summary>
internal interface IExactSolver
{
    /// <summary>Whether it runs on this machine. If not, <see cref="Solve"/> throws an error that says why.</summary>
    bool IsAvailable { get; }

    /// <summary>An order no worse than <paramref name="start"/> and a valid bound: the optimum, given enough time.</summary>
    /// <remarks>It uses one core, returns soon after the deadline, and never throws because of it.</remarks>
    Solution Solve(ReducedGraph graph, int[] start, Deadline deadline);
}
