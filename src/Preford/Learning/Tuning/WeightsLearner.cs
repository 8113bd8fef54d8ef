using Preford.Models;
using Preford.Models.Formulas;

namespace Preford.Learning;

/// <summary>Gives each ranker one weight, under the formula that then does best in training.</summary>
/// <remarks>It tries the engine's techniques or, without one, CombSUM and RRF. Each is judged with rounded weights.</remarks>
internal sealed class WeightsLearner(LearnerOptions options) : ILearner
{
    public Model Learn(TrainingSet set, CancellationToken cancellation)
    {
        ILearner[] candidates = options.Engine is { } engine
            ? [
                .. engine.Techniques.Where(technique => EngineLearner.Misfits(technique, set).Length == 0)
                    .Select(technique => new EngineLearner(engine, technique, options.Metric)),
            ]
            : [new Rounded(CombSum.Weighted, options), new Rounded(ReciprocalRankFusion.Weighted, options)];
        return new BestOfLearner(candidates, options.Metric).Learn(set, cancellation);
    }

    private sealed class Rounded(FusionMethod method, LearnerOptions options) : ILearner
    {
        public Model Learn(TrainingSet set, CancellationToken cancellation)
        {
            Recipe recipe = new MethodLearner(new(method), options).Learn(set, cancellation).Scorer.Tuned!;
            var weights = recipe.Weights.Named.ToDictionary(weight => weight.Key, weight => RankerWeights.Shorten(weight.Value));
            return (recipe with { Weights = new(weights) }).ToModel();
        }
    }
}
