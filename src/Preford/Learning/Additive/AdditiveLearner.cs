using Preford.Features;
using Preford.Learning.Online;
using Preford.Models;

namespace Preford.Learning;

/// <summary>
/// Fits the additive model's weights to a batch, by a pairwise logistic loss whose pairs are weighted for nDCG.
/// </summary>
/// <remarks>The pairs' weights depend on the current order, so weighting and solving alternate.</remarks>
/// <param name="memorySize">The size of the model's memory, or null for none.</param>
internal sealed class AdditiveLearner(int? memorySize = null) : ILearner
{
    private const double StartingSum = 4;
    private const double Ridge = 5;
    private const int Rounds = 3;

    // A label is held to the shared weights more firmly than they are to the start, so that a meaningless one does no harm.
    private const double ContextRidge = 20;

    private const long ItemsOfLargeFit = 1 << 20;

    /// <summary>The model with equal weights, which shows what learning adds.</summary>
    public static Model Untrained(TrainingSet set) => ModelOf(set, Start(set));

    public Model Learn(TrainingSet set, CancellationToken cancellation) => Learn(set, (_, model) => [model], cancellation)[0];

    /// <summary>Fits the judgments and the pairs together, and then goes on from that fit with the clicks.</summary>
    /// <param name="given">The examples.</param>
    /// <param name="vary">Makes the models to go on with, from the examples that were fitted and their fit.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Model[] Learn(TrainingSet given, Func<TrainingSet, Model, Model[]> vary, CancellationToken cancellation)
    {
        var byClicks =
            given.Examples.SelectMany(one => one.Companions.Prepend(one)).ToLookup(one => one.Feedback.Impressions.Count > 0);
        FeedbackMemory? memory = memorySize is int size ? RememberedJudgments.NewMemory(given, size) : null;
        if (!byClicks.Contains(false))
        {
            return [ClickLogLearning.Play(given.Examples, AdditiveRule.From(start: null, memory), cancellation)];
        }

        TrainingSet set = byClicks[false].SequenceEqual(given.Examples) ? given : new([.. byClicks[false]]);
        set = memory is null ? set : RememberedJudgments.Fill(memory, set, cancellation);
        return Array.ConvertAll(vary(set, Fit(set, cancellation)), model => byClicks.Contains(true)
            ? ClickLogLearning.Play(
                byClicks[true], AdditiveRule.From(AdditiveRule.HasWeight(model) ? model : null, memory?.Copy()), cancellation)
            : model.WithMemory(memory));
    }

    private static Model Fit(TrainingSet set, CancellationToken cancellation)
    {
        if (set.Schema.Blocks.Count == 0)
        {
            throw new InvalidInputException(
                "There is nothing to order by: there is no ranker, and no signal differs between the items of a query.");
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
        int tailRows = TrainingQuery.TailRowsFor(examples.Length);
        TrainingQuery[] queries = Array.ConvertAll(examples, example => new TrainingQuery(example, schema, tailRows));
        var losses = new IQueryLoss[examples.Length];
        bool isLarge = examples.Sum(example => (long)example.Pool.Count) >= ItemsOfLargeFit;
        var solver = new NonNegativeBfgs();
        double[] weights = prior;
        for (int round = 0; round < Rounds; round++)
        {
            if (isLarge)
            {
                // The last round's losses have grown old, and the collector would let them pile up to the size of the pools.
                Array.Clear(losses);
                GC.Collect();
            }

            Model current = ModelOf(set, weights);
            Cores.For(losses.Length, i => losses[i] = queries[i].LossUnder(current), cancellation);
            var objective = new TrainingObjective(losses, prior, ridge, cancellation);
            weights = schema.HasSignals
                ? BoundedLbfgs.Minimise(objective, weights, schema.Signed(), isRough: round < Rounds - 1)
                : solver.Minimise(objective, weights, isLikeLast: round > 1);
        }

        return weights;
    }

    /// <summary>Equal weights for the rankers' features, and none for the signals'.</summary>
    private static double[] Start(TrainingSet set)
    {
        bool[] isSigned = set.Schema.Signed();
        double share = StartingSum / isSigned.Count(false);
        return Array.ConvertAll(isSigned, signed => signed ? 0 : share);
    }

    private static Model ModelOf(TrainingSet set, double[] weights) => new(new AdditiveScorer(set.Schema, weights, set.Profiles));
}
