using Preford.Features;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>
/// Fits the additive model's weights to a batch, by a pairwise logistic loss whose pairs are weighted for nDCG.
/// </summary>
/// <remarks>The pairs' weights depend on the current order, so weighting and solving alternate.</remarks>
internal sealed class AdditiveLearner
{
    private const double StartingSum = 4;
    private const double Ridge = 5;
    private const int Rounds = 3;

    // A label is held to the shared weights more firmly than they are to the start, so that a meaningless one does no harm.
    private const double ContextRidge = 20;

    private readonly TrainingSet _set;
    private readonly double[] _meanRanges;
    private readonly double[] _start;

    public AdditiveLearner(TrainingSet set)
    {
        _set = set;
        _meanRanges = MeanRanges(set);
        _start = new double[set.Rankers.Count * RankFeatures.Count];
        Array.Fill(_start, StartingSum / _start.Length);
    }

    /// <summary>The model with equal weights, which shows what learning adds.</summary>
    public AdditiveModel Untrained => ModelOf(_start);

    public Model Train(CancellationToken cancellation)
    {
        Example[] examples = _set.WithFeedback;
        double[] shared = Fit(examples, _start, Ridge, cancellation);
        return ModelOf(shared).WithContexts(examples.Where(example => example.Context is not null)
            .GroupBy(example => example.Context!)
            .ToDictionary(label => label.Key, Model (label) => ModelOf(Fit([.. label], shared, ContextRidge, cancellation))));
    }

    /// <summary>A pool's features, as the learner sees them. Its rankers must be among those of the training set.</summary>
    public FeatureTable FeaturesOf(Pool pool)
    {
        int[] rankers = new int[pool.ColumnCount];
        for (int column = 0; column < rankers.Length; column++)
        {
            rankers[column] = _set.NumberOf(pool.RankerAt(column));
        }

        return new(pool, rankers, _meanRanges);
    }

    private double[] Fit(Example[] examples, double[] prior, double ridge, CancellationToken cancellation)
    {
        FeatureTable[] features = Cores.Map(examples, example => FeaturesOf(example.Pool), cancellation);
        var losses = new PairLoss[examples.Length];
        double[] weights = prior;
        for (int round = 0; round < Rounds; round++)
        {
            AdditiveModel current = ModelOf(weights);
            Cores.For(losses.Length, i => losses[i] = new(features[i], TrainingPairs.Of(examples[i], current)), cancellation);
            weights = NonNegativeBfgs.Minimise(new TrainingObjective(losses, prior, ridge, cancellation), weights);
        }

        return weights;
    }

    private AdditiveModel ModelOf(double[] weights) => new(
        new(_set.Rankers.Index().ToDictionary(
            ranker => ranker.Item,
            ranker => new AdditiveTerm(
                [.. weights.AsSpan(ranker.Index * RankFeatures.Count, RankFeatures.Count)], _meanRanges[ranker.Index]))),
        _set.Profiles);

    private static double[] MeanRanges(TrainingSet set)
    {
        double[] means = new double[set.Rankers.Count];
        int[] counts = new int[means.Length];
        foreach (Pool pool in set.Examples.Select(example => example.Pool))
        {
            for (int index = 0; index < pool.ColumnCount; index++)
            {
                if (pool.ColumnAt(index) is { Count: > 0 } column)
                {
                    // A running mean, since a sum of huge ranges could overflow.
                    int ranker = set.NumberOf(column.Ranker);
                    means[ranker] += (MinMax.Range(column.Scores) - means[ranker]) / ++counts[ranker];
                }
            }
        }

        return means;
    }
}
