using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Evaluation;
using Preford.Reports.Charts;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>simulate</c> prints and draws: the answer, and then the evidence.</summary>
internal sealed class SimulateReport(SimulationOutcome outcome)
{
    private string Label => outcome.Simulation.Metric.Label;

    private string User => $"{Flag.Spelling(outcome.Simulation.User)} user";

    private string Impressions => Words.Count(outcome.Simulation.Impressions, "impression");

    public override string ToString() => outcome.HeldOut is { } heldOut
        ? $"{Verdict(heldOut)}\n{Table(heldOut)}\n"
            + $"Shown is the mean {Label} of the top {SimulatedUser.Page} in all impressions so far, "
            + "and is set against RRF on the same queries.\n"
        : $"Learned from {Impressions} of {Words.Queries(outcome.Queries)}, with simulated clicks ({User}). "
            + "None was held out, so the gain was not measured.\n";

    /// <summary>Held-out quality against impressions. Only an outcome with held-out queries has it.</summary>
    public LineChart Plot()
    {
        (Checkpoint[] curve, ClickBaselines baselines) = outcome.HeldOut!;
        return new(
            "Learning from simulated clicks",
            new("Simulated impressions") { IsLogarithmic = true },
            new(Label),
            [
                Series("held out", at => at.HeldOut.Average()),

                // The raw mean would mostly show which queries happened to be drawn.
                Series("shown so far, relative to RRF", at => baselines.Rrf.Average() + at.Shown - at.ShownByRrf),
            ])
        {
            Subtitle = $"{outcome.Learner} learner, {User}, {Words.Queries(outcome.Queries)}",
            References = [.. Named(baselines).Select(baseline => new ReferenceLine(baseline.Name, baseline.Values.Average()))],
        };

        ChartSeries Series(string name, Func<Checkpoint, double> value) =>
            new(name, [.. curve.Select(at => ((double)at.Impressions, value(at)))]);
    }

    private static (string Name, double[] Values)[] Named(ClickBaselines baselines) =>
        [("batch, from judgments", baselines.Batch), ("untrained", baselines.Untrained), ("RRF", baselines.Rrf)];

    private string Verdict(SimulationOutcome.Measured heldOut)
    {
        PairedDifference overRrf = heldOut.Over(heldOut.Baselines.Rrf), overUntrained = heldOut.Over(heldOut.Baselines.Untrained);
        return $"After {Impressions} with simulated clicks, the {outcome.Learner} learner {Gain.Claim(overRrf, "RRF")} {Label} "
            + $"(95% interval {Gain.Interval(overRrf)}) on {outcome.Queries:N0} held-out queries.\n"
            + $"It {Gain.Claim(overUntrained, "the untrained model")} ({Gain.Interval(overUntrained)}).\n"
            + $"The clicks are those of a simulated {User}, drawn from the judgments. Real users will differ.\n";
    }

    private string Table(SimulationOutcome.Measured heldOut)
    {
        double rrf = heldOut.Baselines.Rrf.Average();
        var table = new TextTable("", $"held-out {Label}", "against RRF", "shown", "against RRF");
        foreach (Checkpoint at in heldOut.Curve)
        {
            string[] shown = [$"{at.Shown:0.0000}", Words.Signed(at.Shown - at.ShownByRrf)];
            table.Add([Words.Count(at.Impressions, "impression"), .. Cells(at.HeldOut), .. shown]);
        }

        foreach ((string name, double[] values) in Named(heldOut.Baselines))
        {
            table.Add([name, .. Cells(values)]);
        }

        return table.ToString();

        string[] Cells(double[] values) =>
            [$"{values.Average():0.0000}", values == heldOut.Baselines.Rrf ? "" : Words.Signed(values.Average() - rrf)];
    }
}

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
