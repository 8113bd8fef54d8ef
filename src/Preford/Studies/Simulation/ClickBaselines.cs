using Preford.Learning;
using Preford.Models;

namespace Preford.Studies;

/// <summary>What learning from clicks is measured against: each query's held-out value under models that see no click.</summary>
/// <param name="Rrf">Reciprocal rank fusion.</param>
/// <param name="Untrained">The additive model with equal weights.</param>
/// <param name="Batch">The additive model, learned from the judgments themselves.</param>
internal sealed record ClickBaselines(double[] Rrf, double[] Untrained, double[] Batch)
{
    public static ClickBaselines Of(
        ClickSimulation simulation, IReadOnlyList<Example> examples, Action<double> progress, CancellationToken cancellation)
    {
        var validation = new CrossValidation(examples, simulation.Folds, simulation.Metric, cancellation);
        var steps = new StepCounter(validation.Folds.Used, progress);
        return new(
            validation.Values(Model.Rrf()),
            validation.HeldOut(set => AdditiveLearner.Untrained(set)),
            validation.HeldOut(set => steps.Count(new AdditiveLearner().Learn(set, cancellation))));
    }
}
