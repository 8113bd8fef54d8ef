using Preford.Ordering;
using Preford.Ordering.Search;
using Preford.Preferences;

namespace Preford.Exact;

/// <summary>Tightens the LP with the cycles that it violates, and splits on an edge where it then stays fractional.</summary>
/// <remarks>An order's loss is the weight that it overrules: the total weight less its net agreement.</remarks>
internal sealed class BranchAndCut(ReducedGraph graph, Digraph digraph, CycleLp lp, Solution start, Deadline deadline)
{
    // These bound the memory and the stack. A proof that needs more is out of reach anyway.
    private const int LargestLp = 1_000_000;
    private const int MostDecisions = 500;

    private readonly AnnealingSearch _search = new(graph);
    private int[] _best = start.Order;
    private long _bestLoss = graph.TotalWeight - start.NetAgreement;

    public Solution Solve()
    {
        long leastLoss = Explore(graph.TotalWeight - start.UpperBound, decisions: 0);
        return new(_best, graph.TotalWeight - _bestLoss, graph.TotalWeight - Math.Min(leastLoss, _bestLoss));
    }

    /// <summary>Tightens the lower bound on the loss of orders that follow the LP's decisions, by branching.</summary>
    private long Explore(long leastLoss, int decisions)
    {
        if (Cut(ref leastLoss) is not (int edge, bool leansOverruled) || decisions == MostDecisions)
        {
            return leastLoss;
        }

        // No cycle is violated and the edge is fractional, so no cycle of kept edges can close: both sides are feasible.
        lp.Decide(edge, leansOverruled);
        long likely = Explore(leastLoss, decisions + 1);
        lp.Decide(edge, !leansOverruled);
        long unlikely = Explore(leastLoss, decisions + 1);
        lp.Decide(edge, null);
        return Math.Min(likely, unlikely);
    }

    /// <summary>Adds cycles until none is violated. Returns an edge to split on, unless there is no need or no time.</summary>
    private (int Edge, bool LeansOverruled)? Cut(ref long leastLoss)
    {
        while (leastLoss < _bestLoss && lp.Size < LargestLp && lp.Solve() is { } relaxation)
        {
            leastLoss = Math.Max(leastLoss, relaxation.LeastLoss);
            if (leastLoss < _bestLoss)
            {
                TryRounding(relaxation.Overruled);
            }

            if (leastLoss >= _bestLoss || deadline.HasPassed)
            {
                break;
            }

            List<int[]> cycles = FindCycles(relaxation.Overruled);
            if (cycles.Count == 0)
            {
                return MostFractional(relaxation.Overruled);
            }

            lp.Add(cycles);
        }

        return null;
    }

    /// <remarks>
    /// Only cycles that the best order overrules once can prove it optimal. They are just those that are still violated halfway
    /// from the LP's point to that order's, so the search looks there first.
    /// </remarks>
    private List<int[]> FindCycles(double[] overruled)
    {
        double[] halfway = [.. digraph.OverruledBy(_best).Zip(overruled, (best, relaxed) => (best + relaxed) / 2)];
        return ViolatedCycles.Find(digraph, halfway, deadline) is { Count: > 0 } cycles
            ? cycles
            : ViolatedCycles.Find(digraph, overruled, deadline);
    }

    /// <summary>The edge with the largest fractional weight, or null if the LP's point is integral.</summary>
    private (int Edge, bool LeansOverruled)? MostFractional(double[] overruled)
    {
        int most = Enumerable.Range(0, overruled.Length).MaxBy(Undecided);
        return Undecided(most) > 0 ? (most, overruled[most] > 0.5) : null;

        double Undecided(int edge) => digraph.Edges[edge].Margin * Math.Round(Math.Min(overruled[edge], 1 - overruled[edge]), 4);
    }

    private void TryRounding(double[] overruled)
    {
        int[] order = _search.Polish(LpRounding.Order(digraph, overruled), new(deadline, null, graph.TotalWeight, 0));
        long loss = graph.TotalWeight - graph.NetAgreement(order);
        if (loss < _bestLoss)
        {
            (_best, _bestLoss) = (order, loss);
        }
    }
}

/// <summary>Turns a point of the LP into an order.</summary>
internal static class LpRounding
{
    /// <summary>Repeatedly takes the item with the least weight still kept against it.</summary>
    /// <remarks>If the point is whole and breaks every cycle, this is a topological sort of the kept edges.</remarks>
    public static int[] Order(Digraph graph, double[] overruled)
    {
        long[] kept = [.. graph.Edges.Select((edge, i) => (long)Math.Ceiling(edge.Margin * Math.Round(1 - overruled[i], 5)))];
        PotentialHeap heap = new(Array.ConvertAll(graph.Entering, edges => -edges.Sum(edge => kept[edge])));
        int[] order = new int[graph.Count];
        foreach (ref int item in order.AsSpan())
        {
            item = heap.RemoveBest();
            foreach (int edge in graph.Leaving[item])
            {
                heap.Add(graph.Edges[edge].To, kept[edge]);
            }
        }

        return order;
    }
}
