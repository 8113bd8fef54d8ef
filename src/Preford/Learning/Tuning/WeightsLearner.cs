using Preford.Models;
using Preford.Models.Engines;
using Preford.Models.Formulas;

namespace Preford.Learning;

/// <summary>Gives each ranker one weight, under the formula that then does best in training.</summary>
internal static class WeightsLearner
{
    private static readonly Recipe[] Formulas = [new(CombSum.Weighted), new(ReciprocalRankFusion.Weighted)];

    /// <summary>Tries the engine's techniques or, without one, CombSUM and RRF. Each is judged with rounded weights.</summary>
    public static Model Train(Engine? engine, TrainingSet set, MethodTrials trials)
    {
        IEnumerable<Model> models = engine is null
            ? Formulas.Select(open => Rounded(new MethodTuner(set, trials).Tune(open).Recipe, set))
            : engine.Techniques.Where(technique => EngineLearner.Misfits(technique, set).Length == 0)
                .Select(technique => EngineLearner.Train(engine, technique, set, trials.Yardstick, trials.Cancellation));
        return models.MaxBy(model => trials.ValuesOf(model, set.WithFeedback).Sum())!;
    }

    private static TunedModel Rounded(Recipe recipe, TrainingSet set)
    {
        var weights = recipe.Weights.Named.ToDictionary(weight => weight.Key, weight => ShortWeight.Of(weight.Value));
        return new(recipe with { Weights = new(weights) }, set.Profiles);
    }
}
