using Preford.Evaluation;
using Preford.Models;

namespace Preford.Learning;

/// <summary>The additive learner, with boosted trees if they gain a standard error in a validation on its own examples.</summary>
/// <remarks>
/// Trees fit the noise of a hundred queries or so, and a smaller gain is too often luck. Clicks alone get none: they would learn
/// the logged order.
/// </remarks>
internal sealed class AutoLearner(LearnerOptions options) : ILearner
{
    private const int Folds = 3;

    // Fewer queries give no fair estimate of a standard error.
    private const int FewestQueries = 20;

    private readonly AdditiveLearner _additive = new(options.MemorySize);

    public int Passes => 60;

    public Model Learn(TrainingSet set, CancellationToken cancellation) =>
        !set.HasClicks && set.WithFeedback.Length >= FewestQueries && TreesGain(set, cancellation)
            ? WithAndWithoutTrees(set, cancellation)[0]
            : _additive.Learn(set, cancellation);

    private bool TreesGain(TrainingSet set, CancellationToken cancellation)
    {
        double[][] values = new CrossValidation(set.Examples, Folds, options.Metric, cancellation)
            .HeldOut(models: 2, inner => WithAndWithoutTrees(inner, cancellation), atOnce: true);
        double[] gains = [.. values[0].Zip(values[1], (boosted, plain) => boosted - plain)];
        return gains.Average() > PairedTTest.StandardError(gains);
    }

    private Model[] WithAndWithoutTrees(TrainingSet set, CancellationToken cancellation) =>
        _additive.Learn(set, (fitted, plain) => [Boosting.AddTrees(plain, fitted, cancellation), plain], cancellation);
}
