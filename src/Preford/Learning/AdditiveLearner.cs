using Preford.Feedback;
using Preford.Fusion;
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

    private readonly TrainingSet _set;
    private readonly double[] _meanRanges;
    private readonly double[] _start;

    public AdditiveLearner(TrainingSet set)
    {
        _set = set;
        _meanRanges = MeanRanges(set);
        _start = new double[set.Rankers.Count * Features.Count];
        Array.Fill(_start, StartingSum / _start.Length);
    }

    /// <summary>The model with equal weights, which shows what learning adds.</summary>
    public AdditiveModel Untrained => ModelOf(_start);

    public AdditiveModel Train(CancellationToken cancellation)
    {
        double[] weights = _start;
        Example[] examples = [.. _set.Examples.Where(example => example.Feedback.Weight > 0)];
        for (int round = 0; round < Rounds; round++)
        {
            AdditiveModel current = ModelOf(weights);
            PairLoss[] losses = Cores.Map(examples, example => LossOf(example, current), cancellation);
            weights = NonNegativeBfgs.Minimise(new TrainingObjective(losses, _start, Ridge, cancellation), weights);
        }

        return ModelOf(weights);
    }

    private PairLoss LossOf(Example example, AdditiveModel current)
    {
        Pair[] pairs = TrainingPairs.Of(example, current);
        return new(example.Pool, [.. Enumerable.Range(0, example.Pool.ColumnCount).Select(RankerOf)], _meanRanges, pairs);

        int RankerOf(int column) => _set.NumberOf(example.Pool.RankerAt(column));
    }

    private AdditiveModel ModelOf(double[] weights) => new(
        new(_set.Rankers.Index().ToDictionary(
            ranker => ranker.Item,
            ranker => new AdditiveTerm(
                [.. weights.AsSpan(ranker.Index * Features.Count, Features.Count)], _meanRanges[ranker.Index]))),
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
