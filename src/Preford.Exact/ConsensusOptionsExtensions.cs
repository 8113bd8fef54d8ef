using Preford.Ordering.Voting;

namespace Preford.Exact;

/// <summary>Plugs this package's solver into the search for a <see cref="Consensus"/>.</summary>
public static class ConsensusOptionsExtensions
{
    /// <summary>The same options, with linear programming to prove the optima that the core library cannot.</summary>
    public static ConsensusOptions WithExactSolver(this ConsensusOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return options with { ExactSolver = new CycleLpSolver() };
    }
}
