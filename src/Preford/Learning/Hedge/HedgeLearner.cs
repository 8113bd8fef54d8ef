using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>Runs Hedge over a batch, one round for each example that has feedback, or for each logged impression.</summary>
internal sealed class HedgeLearner(HedgeOptions options) : ILearner
{
    // A ranker that is absent from a query ties every pair.
    private const double AbsentLoss = 0.5;

    public int Passes => 1;

    public Model Learn(TrainingSet set, CancellationToken cancellation)
    {
        var priors = new RankerWeights(options.Priors);
        priors.CheckAgainst(set.Rankers);
        if (set.HasClicks)
        {
            // A batch has no order in time, so there is no drift for a fixed share to follow.
            return ClickLogLearning.Play(
                set.Examples, HedgeRule.From(options with { FixedShare = 0 }, start: null), cancellation);
        }

        HedgeWeights shared = Start();
        var labels = new Dictionary<string, HedgeWeights>();
        var rounds =
            Cores.Map(set.WithFeedback, example => (example.Context, Losses(set, example, options.Unlisted)), cancellation);
        foreach ((string? context, double[] losses) in rounds)
        {
            shared.Update(losses);
            if (context is not null)
            {
                (labels.GetValueOrDefault(context) ?? (labels[context] = Start())).Update(losses);
            }
        }

        return ModelOf(set.Rankers, shared.Weights(), set.Profiles, options, shared.Bound).WithContexts(labels.ToDictionary(
            label => label.Key,
            label => ModelOf(set.Rankers, label.Value.WeightsShrunkToward(shared), set.Profiles, options, bound: null)));

        HedgeWeights Start() => new(options.Beta, [.. set.Rankers.Select(priors.Of)]);
    }

    public static Model ModelOf(
        IReadOnlyList<string> rankers,
        double[] weights,
        IReadOnlyDictionary<string, RankerProfile> profiles,
        HedgeOptions options,
        HedgeBound? bound) =>
        new(new HedgeScorer(rankers.Zip(weights).ToDictionary(), profiles, options.Beta, options.Unlisted, bound));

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
