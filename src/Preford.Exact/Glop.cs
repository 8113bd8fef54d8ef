using System.Runtime.InteropServices;
using Google.OrTools.LinearSolver;
using Preford.Ordering;

namespace Preford.Exact;

/// <summary>The native LP solver of OR-Tools, set up to re-solve a growing model, and held to a deadline.</summary>
internal sealed class Glop : IDisposable
{
    // Presolving would lose the basis. Perturbing helps with equal margins. Precision is left to DualBound to judge.
    private const string Settings = """
        use_dual_simplex: true  use_preprocessing: false  use_scaling: false
        perturb_costs_in_dual_simplex: true  change_status_to_imprecise: false
        """;

    private static readonly TimeSpan WatchPeriod = TimeSpan.FromMilliseconds(10);
    private static readonly Lazy<Exception?> LoadFailure = new(TryLoad);

    private readonly Deadline _deadline;
    private readonly Lock _lifetime = new();
    private readonly Timer _watch;
    private bool _isDisposed;

    public Glop(Deadline deadline)
    {
        if (LoadFailure.Value is { } failure)
        {
            throw new PlatformNotSupportedException(
                $"The exact solver needs OR-Tools, whose native library did not load on {RuntimeInformation.RuntimeIdentifier}. "
                + $"Use the search method, which does without it. {OptionalFiles.Advice}",
                failure);
        }

        Model = new("cycles", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
        Model.SetSolverSpecificParametersAsString(Settings);

        // GLOP ignores an interrupt that comes before a solve starts, so a timer repeats it.
        _deadline = deadline;
        _watch = new(_ => InterruptIfLate(), null, WatchPeriod, WatchPeriod);
    }

    public static bool IsAvailable => LoadFailure.Value is null;

    public Solver Model { get; }

    /// <summary>Whether it reached the optimum. If not, or after a change, reading values makes GLOP log to stderr.</summary>
    public bool TrySolve()
    {
        Model.SetTimeLimit((long)Math.Clamp(Math.Ceiling(_deadline.SecondsLeft * 1000), 1, long.MaxValue >> 24));
        return !_deadline.HasPassed && Model.Solve() == Solver.ResultStatus.OPTIMAL;
    }

    public void Dispose()
    {
        lock (_lifetime)
        {
            _isDisposed = true;
            _watch.Dispose();
            Model.Dispose();
        }
    }

    private static Exception? TryLoad()
    {
        try
        {
            Solver.SupportsProblemType(Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
            return null;
        }
        catch (Exception failure) when (failure is TypeInitializationException or DllNotFoundException or BadImageFormatException)
        {
            return failure.GetBaseException();
        }
    }

    private void InterruptIfLate()
    {
        lock (_lifetime)
        {
            if (!_isDisposed && _deadline.HasPassed)
            {
                Model.InterruptSolve();
            }
        }
    }
}
