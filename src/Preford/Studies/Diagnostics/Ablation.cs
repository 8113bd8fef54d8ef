using Preford.Evaluation;
using Preford.Learning;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>What dropping each ranker does on held-out queries, once the model has been learned again from the others.</summary>
/// <param name="Folds">How many folds were used, which may be fewer than the study's.</param>
/// <param name="Whole">The mean with every ranker, on those folds.</param>
/// <param name="Changes">The difference from that without each ranker, from the largest loss down.</param>
internal sealed record Ablation(int Folds, double Whole, IReadOnlyList<(string Ranker, PairedDifference Change)> Changes)
{
    /// <summary>Of more rankers than this, only those with the largest shares of the model are dropped.</summary>
    public const int MostRankers = 32;

    // Each ranker costs K − 1 trainings on all the queries, so many rankers get fewer folds, down to two.
    private const int MostModels = 40;

    /// <summary>Takes a study of two or more rankers. Progress goes from 0 to 1.</summary>
    public static Ablation Of(
        Retraining retraining, StudyPlan.Outcome outcome, Action<double> progress, CancellationToken cancellation)
    {
        (StudyPlan study, IReadOnlyList<Example> examples, HeldOutScores heldOut) = retraining;
        var shares = outcome.Model.RankerShares;
        string[] dropped =
            [.. outcome.Rankers.Select(ranker => ranker.Ranker).OrderByDescending(shares.GetValueOrDefault).Take(MostRankers)];
        int folds = Math.Clamp(MostModels / dropped.Length, 2, heldOut.Folds);
        var steps = new StepCounter(folds * (dropped.Length + (folds == heldOut.Folds ? 0 : 1)), progress);
        double[] whole = folds == heldOut.Folds ? heldOut.Values[Approach.Learned] : HeldOut(examples, study.Metric);
        var changes = dropped.Select(ranker => (Ranker: ranker, Change: PairedDifference.Of(Without(ranker), whole)));
        return new(folds, whole.Average(), [.. changes.OrderBy(one => one.Change.Mean)]);

        double[] Without(string ranker)
        {
            Example[] narrowed = Cores.Map(examples, example => Narrow(example, ranker), cancellation);
            return HeldOut(narrowed, new OnWholePools(study.Metric, narrowed.Zip(examples).ToDictionary()));
        }

        double[] HeldOut(IReadOnlyList<Example> queries, IExampleMetric metric) =>
            new CrossValidation(queries, folds, metric, cancellation)
                .HeldOut(set => steps.Count(retraining.Train(set, cancellation)));
    }

    private static Example Narrow(Example example, string ranker)
    {
        var pools = new Dictionary<Pool, PoolWithout>();
        return example.Changed(one =>
        {
            PoolWithout pool = pools.GetValueOrDefault(one.Pool) ?? (pools[one.Pool] = new(one.Pool, ranker));
            return (pool, pool.Narrow(one.Feedback));
        });
    }

    /// <summary>
    /// Scores against all of the feedback, so that an item which only the dropped ranker found counts as missed.
    /// </summary>
    private sealed class OnWholePools(IExampleMetric metric, Dictionary<Example, Example> wholes) : IExampleMetric
    {
        public string Name => metric.Name;

        public string Label => metric.Label;

        public int DepthNeeded(Example example) => metric.DepthNeeded(example);

        public double Of(ReadOnlySpan<int> order, Example example) =>
            metric.Of(Array.ConvertAll(order.ToArray(), ((PoolWithout)example.Pool).OriginalOf), wholes[example]);
    }
}
