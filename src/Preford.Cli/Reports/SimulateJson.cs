using System.Text.Json.Serialization;
using Preford.Learning;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>simulate --json</c> prints.</summary>
internal sealed record SimulateJson(
    int Queries,
    string Metric,
    string Learner,
    string SimulatedUser,
    int Impressions,
    int Seed,
    int Folds,
    SimulateJson.Means? HeldOut,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SimulateJson.Gains? LearnedAgainst,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IEnumerable<SimulateJson.Point>? Curve)
{
    public static SimulateJson Of(SimulationOutcome outcome)
    {
        (ClickSimulation simulation, string learner, int queries, SimulationOutcome.Measured? heldOut) = outcome;
        return new(
            queries,
            simulation.Metric.Name,
            learner,
            JsonNames.Of(simulation.User),
            simulation.Impressions,
            simulation.Seed,
            new FoldSplit(simulation.Folds, queries).Used,
            heldOut is null ? null : MeansOf(heldOut.Last, heldOut.Baselines),
            heldOut is null ? null : GainsOf(heldOut, heldOut.Baselines),
            heldOut?.Curve.Select(at => new Point(at.Impressions, at.HeldOut.Average(), at.Shown, at.ShownByRrf)));
    }

    private static Means MeansOf(Checkpoint last, ClickBaselines baselines) =>
        new(last.HeldOut.Average(), baselines.Untrained.Average(), baselines.Rrf.Average(), baselines.Batch.Average());

    private static Gains GainsOf(SimulationOutcome.Measured heldOut, ClickBaselines baselines) =>
        new(new(heldOut.Over(baselines.Untrained)), new(heldOut.Over(baselines.Rrf)), new(heldOut.Over(baselines.Batch)));

    internal sealed record Means(double Learned, double Untrained, double Rrf, double Batch);

    internal sealed record Gains(GainJson Untrained, GainJson Rrf, GainJson Batch);

    internal sealed record Point(int Impressions, double HeldOut, double Shown, double ShownByRrf);
}
