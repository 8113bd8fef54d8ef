using Preford.Learning;
using Preford.Models.Engines;

namespace Preford.Studies;

/// <summary>What a study of plain weights finds besides: how they stand to the additive model, and what was not tried.</summary>
/// <param name="Engine">The weights under an engine's technique, if an engine was named.</param>
/// <param name="Kept">Null if there was no cross-validation.</param>
/// <param name="Untried">The engine's techniques that the runs' scores ruled out.</param>
/// <param name="Misfits">The rankers whose scores did so.</param>
internal sealed record WeightsStudy(
    EngineScorer? Engine, KeptGain? Kept, IReadOnlyList<Technique> Untried, IReadOnlyList<string> Misfits)
{
    // About this much of the work is the study's own, and the rest the additive model's.
    private const double OwnPart = 0.75;

    /// <summary>Runs a study whose learner is <see cref="LearnerKind.Weights"/>, and adds this to its outcome.</summary>
    public static FusionStudy.Outcome Run(
        FusionStudy study, IReadOnlyList<Example> examples, Action<double> progress, CancellationToken cancellation)
    {
        var all = new TrainingSet(examples);
        study.Engine?.Check(all.Profiles);
        FusionStudy.Outcome outcome = study.Run(examples, done => progress(OwnPart * done), cancellation);
        KeptGain? kept = null;
        if (outcome.HeldOut is { } heldOut)
        {
            var steps = new StepCounter(heldOut.Folds, done => progress(OwnPart + (1 - OwnPart) * done));
            kept = KeptGain.Of(heldOut, new CrossValidation(examples, study.Folds, study.Metric, cancellation)
                .HeldOut(set => steps.Count(new AdditiveLearner().Learn(set, cancellation))));
        }

        Technique[] untried = [.. (study.Engine?.Techniques ?? []).Where(one => EngineLearner.Misfits(one, all).Length > 0)];
        string[] misfits = [.. all.Rankers.Intersect(untried.SelectMany(one => EngineLearner.Misfits(one, all)))];
        return outcome with { Weights = new(outcome.Model.Scorer as EngineScorer, kept, untried, misfits) };
    }
}
