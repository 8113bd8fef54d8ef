using Preford.Fusion;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>Runs Hedge over a batch, one round for each example that has feedback.</summary>
internal static class HedgeLearner
{
    // A ranker that is absent from a query ties every pair.
    private const double AbsentLoss = 0.5;

    public static HedgeModel Train(TrainingSet set, HedgeOptions options, CancellationToken cancellation)
    {
        var priors = new RankerWeights(options.Priors);
        priors.CheckAgainst(set.Rankers);
        var hedge = new Hedge(options.Beta, [.. set.Rankers.Select(priors.Of)]);
        Example[] rounds = [.. set.Examples.Where(example => example.Feedback.Weight > 0)];
        foreach (double[] losses in Cores.Map(rounds, example => Losses(set, example, options.Unlisted), cancellation))
        {
            hedge.Update(losses);
        }

        return ModelOf(set.Rankers, hedge.Weights(), set.Profiles, options, hedge.Bound);
    }

    public static HedgeModel ModelOf(
        IReadOnlyList<string> rankers,
        double[] weights,
        IReadOnlyDictionary<string, RankerProfile> profiles,
        HedgeOptions options,
        HedgeBound? bound) =>
        new(rankers.Zip(weights).ToDictionary(), profiles) { Beta = options.Beta, Unlisted = options.Unlisted, Bound = bound };

    private static double[] Losses(TrainingSet set, Example example, Unlisted unlisted)
    {
        double[] losses = new double[set.Rankers.Count];
        Array.Fill(losses, AbsentLoss);
        for (int index = 0; index < example.Pool.ColumnCount; index++)
        {
            Column column = example.Pool.ColumnAt(index);
            losses[set.NumberOf(column.Ranker)] = example.Feedback.Loss(column, unlisted);
        }

        return losses;
    }
}
