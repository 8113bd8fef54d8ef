using Preford.Features;
using Preford.Learning.Online;
using Preford.Models;

namespace Preford.Learning;

/// <summary>
/// Fits the additive model's weights to a batch, by a pairwise logistic loss whose pairs are weighted for nDCG.
/// </summary>
/// <remarks>The pairs' weights depend on the current order, so weighting and solving alternate.</remarks>
internal sealed class AdditiveLearner : ILearner
{
    private const double StartingSum = 4;
    private const double Ridge = 5;
    private const int Rounds = 3;

    // A label is held to the shared weights more firmly than they are to the start, so that a meaningless one does no harm.
    private const double ContextRidge = 20;

    /// <summary>The model with equal weights, which shows what learning adds.</summary>
    public static Model Untrained(TrainingSet set) => ModelOf(set, Start(set));

    public Model Learn(TrainingSet set, CancellationToken cancellation)
    {
        if (set.HasClicks)
        {
            return ClickLogLearning.Play(set, AdditiveRule.From(start: null), cancellation);
        }

        Example[] examples = set.WithFeedback;
        double[] shared = Fit(set, examples, Start(set), Ridge, cancellation);
        return ModelOf(set, shared).WithContexts(examples.Where(example => example.Context is not null)
            .GroupBy(example => example.Context!)
            .ToDictionary(label => label.Key, label => ModelOf(set, Fit(set, [.. label], shared, ContextRidge, cancellation))));
    }

    private static double[] Fit(TrainingSet set, Example[] examples, double[] prior, double ridge, CancellationToken cancellation)
    {
        FeatureSchema schema = set.Schema;
        FeatureTable[] features = Cores.Map(examples, one => new FeatureTable(schema, new PoolItems(one.Pool)), cancellation);
        var losses = new PairLoss[examples.Length];
        double[] weights = prior;
        for (int round = 0; round < Rounds; round++)
        {
            Model current = ModelOf(set, weights);
            Cores.For(losses.Length, i => losses[i] = new(features[i], TrainingPairs.Of(examples[i], current)), cancellation);
            weights = NonNegativeBfgs.Minimise(new TrainingObjective(losses, prior, ridge, cancellation), weights);
        }

        return weights;
    }

    private static double[] Start(TrainingSet set) => [.. Enumerable.Repeat(StartingSum / set.Schema.Width, set.Schema.Width)];

    private static Model ModelOf(TrainingSet set, double[] weights) => new(new AdditiveScorer(set.Schema, weights, set.Profiles));
}
