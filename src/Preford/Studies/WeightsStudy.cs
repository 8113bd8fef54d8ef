using Preford.Evaluation;
using Preford.Learning;
using Preford.Models.Engines;

namespace Preford.Studies;

/// <summary>For a study of plain weights: how they compare with the additive model, and which techniques were skipped.</summary>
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
    public static StudyPlan.Outcome Run(
        StudyPlan study, IReadOnlyList<Example> examples, Action<double> progress, CancellationToken cancellation)
    {
        var all = new TrainingSet(examples);
        study.Engine?.Check(all.Profiles);
        StudyPlan.Outcome outcome = study.Run(examples, done => progress(OwnPart * done), cancellation);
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

/// <summary>How much of the additive model's held-out gain over RRF a simpler model keeps.</summary>
/// <param name="Additive">The additive model's mean value.</param>
/// <param name="Whole">Its gain over RRF.</param>
/// <param name="AgainstAdditive">How the simpler model differs from it.</param>
internal sealed record KeptGain(double Additive, PairedDifference Whole, PairedDifference AgainstAdditive)
{
    /// <summary>
    /// It may be below 0 or above 1. It is null where the whole gain may be 0, since the ratio is then noise.
    /// </summary>
    public double? Share => Whole.Low > 0 ? 1 + AgainstAdditive.Mean / Whole.Mean : null;

    public static KeptGain Of(HeldOutScores simpler, double[] additive) => new(
        additive.Average(),
        PairedDifference.Of(additive, simpler.Values[Approach.Rrf]),
        PairedDifference.Of(simpler.Values[Approach.Learned], additive));
}
