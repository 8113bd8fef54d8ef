using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>Turns a reduced graph into an order, with its agreement and an upper bound.</summary>
internal sealed record Orderer(OrderMethod Method = OrderMethod.Auto)
{
    public int Seed { get; init; }

    /// <summary>The search's effort for each component, in generations or sweeps. Without it, the search fills its time.</summary>
    /// <remarks>The same seed and budget give the same order on any number of cores, unless the deadline comes first.</remarks>
    public int? Iterations { get; init; }

    /// <summary>Without one, optima are proven only by dynamic programming and by cycle packing.</summary>
    public IExactSolver? ExactSolver { get; init; }

    /// <summary>The largest component that SCC-Greedy-Order enumerates. The paper's experiments enumerate none.</summary>
    public int LargestEnumerated { get; init; } = 5;

    /// <summary>Orders the graph. When the deadline passes or is cancelled, it returns the best that it has.</summary>
    public Solution Solve(ReducedGraph graph, Deadline deadline) => throw new NotImplementedException();

    /// <summary>The same order, without the work of a bound where the method does not need one.</summary>
    public int[] Order(ReducedGraph graph, Deadline deadline) => throw new NotImplementedException();
}
