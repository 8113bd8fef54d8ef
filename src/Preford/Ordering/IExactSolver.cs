using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>Proves optima for components that are too large for dynamic programming.</summary>
internal interface IExactSolver
{
    /// <summary>Whether it runs on this machine. If not, <see cref="Solve"/> throws an error that says why.</summary>
    bool IsAvailable { get; }

    /// <summary>
    /// An order at least as good as <paramref name="start"/>, with a valid bound: the optimum, if there was time.
    /// </summary>
    /// <remarks>It uses one core, returns soon after the deadline, and never throws because of it.</remarks>
    Solution Solve(ReducedGraph graph, int[] start, Deadline deadline);
}
