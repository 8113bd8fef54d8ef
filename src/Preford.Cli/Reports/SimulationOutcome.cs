using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>simulate</c> did and found.</summary>
/// <param name="Simulation">Its settings.</param>
/// <param name="Learner">The learner's name, as the flag spells it.</param>
/// <param name="Queries">How many judged queries there were.</param>
/// <param name="HeldOut">Null if it only trained.</param>
internal sealed record SimulationOutcome(
    ClickSimulation Simulation, string Learner, int Queries, SimulationOutcome.Measured? HeldOut)
{
    internal sealed record Measured(Checkpoint[] Curve, ClickBaselines Baselines)
    {
        public Checkpoint Last => Curve[^1];

        public PairedDifference Over(double[] baseline) => PairedDifference.Of(Last.HeldOut, baseline);
    }
}
