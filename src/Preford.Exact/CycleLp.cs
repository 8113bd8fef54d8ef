using Google.OrTools.LinearSolver;
using Preford.Ordering;

namespace Preford.Exact;

/// <summary>Minimise Σ w(e) x(e), for 0 ≤ x ≤ 1, such that x sums to at least 1 around each added cycle.</summary>
/// <remarks>x(e) is how far edge e is overruled. GLOP's dual simplex solves it, each time from the last basis.</remarks>
internal sealed class CycleLp : IDisposable
{
    // Costs are scaled to this many bits, so that the solver's tolerance lies between its rounding and one unit of margin.
    private const int CostBits = 22;

    private readonly Digraph _graph;
    private readonly Deadline _deadline;
    private readonly Glop _glop;
    private readonly List<Variable> _variables = [];
    private readonly List<Constraint> _rows = [];
    private readonly List<int[]> _cycles = [];
    private readonly bool?[] _decisions;
    private readonly double _costOfUnit;

    public CycleLp(Digraph graph, Deadline deadline)
    {
        (_graph, _deadline, _glop) = (graph, deadline, new(deadline));
        _decisions = new bool?[graph.Edges.Length];
        _costOfUnit = Math.ScaleB(1, Math.Min(0, CostBits - Math.ILogB(graph.Edges.Max(edge => edge.Margin))));

        // GLOP keeps its basis only while no variable is added, so even edges that may never be in a cycle get theirs now.
        Objective objective = _glop.Model.Objective();
        for (int edge = 0; edge < graph.Edges.Length && !deadline.HasPassed; edge++)
        {
            _variables.Add(_glop.Model.MakeNumVar(0, 1, ""));
            objective.SetCoefficient(_variables[edge], graph.Edges[edge].Margin * _costOfUnit);
        }
    }

    /// <summary>The summed length of the cycles.</summary>
    public int Size { get; private set; }

    public void Add(IEnumerable<int[]> cycles)
    {
        foreach (int[] cycle in cycles.TakeWhile(_ => !_deadline.HasPassed))
        {
            Constraint row = _glop.Model.MakeConstraint(1, double.PositiveInfinity);
            foreach (int edge in cycle)
            {
                row.SetCoefficient(_variables[edge], 1);
            }

            _rows.Add(row);
            _cycles.Add(cycle);
            Size += cycle.Length;
        }
    }

    /// <summary>Fixes an edge as overruled or kept, or frees it if given null.</summary>
    public void Decide(int edge, bool? isOverruled)
    {
        _decisions[edge] = isOverruled;
        _variables[edge].SetBounds(isOverruled == true ? 1 : 0, isOverruled == false ? 0 : 1);
    }

    /// <summary>The optimum, or null if the solver did not reach it.</summary>
    public Relaxation? Solve()
    {
        if (!_glop.TrySolve())
        {
            return null;
        }

        double[] weights = [.. _rows.Select(row => row.DualValue() / _costOfUnit)];
        return new(
            [.. _variables.Select(variable => Math.Clamp(variable.SolutionValue(), 0, 1))],
            DualBound.LeastLoss(_graph.Edges, _decisions, _cycles, weights));
    }

    public void Dispose() => _glop.Dispose();
}

/// <summary>An optimum of the LP.</summary>
/// <param name="Overruled">How far each edge is overruled, from 0 to 1.</param>
/// <param name="LeastLoss">Every order that follows the decisions overrules at least this much weight.</param>
internal sealed record Relaxation(double[] Overruled, long LeastLoss);
