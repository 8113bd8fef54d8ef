using Preford.Learning;
using Preford.Models;

namespace Preford.Experiments;

/// <summary>The main job: measures on held-out queries what a learned fusion gains, and then learns it from all of them.</summary>
internal sealed record FusionStudy(IYardstick Yardstick)
{
    public LearnerKind Learner { get; init; }

    public HedgeOptions Hedge { get; init; } = new();

    /// <summary>Two or more, or 0 to train without measuring.</summary>
    public int Folds { get; init; } = Experiments.Folds.DefaultCount;

    /// <summary>Runs the study on examples that are sorted by query id. Progress goes from 0 to 1.</summary>
    public Outcome Run(IReadOnlyList<Example> examples, Action<double> progress, CancellationToken cancellation)
    {
        var all = new TrainingSet(examples);
        RankerSummary[] rankers = Cores.Map(all.Rankers, ranker => RankerSummary.Of(ranker, examples, Yardstick), cancellation);
        int trained = 0, trainings = Math.Min(Folds, examples.Count) + 1;
        HeldOutScores? heldOut = Folds == 0 ? null : CrossValidate(new(examples, Folds, Yardstick, cancellation), Train, rankers, cancellation);
        return new(Train(all), examples.Count, rankers, heldOut);

        Model Train(TrainingSet set)
        {
            Model model = Learner == LearnerKind.Hedge
                ? HedgeLearner.Train(set, Hedge, cancellation)
                : new AdditiveLearner(set).Train(cancellation);
            progress((double)++trained / trainings);
            return model;
        }
    }

    private HeldOutScores CrossValidate(
        CrossValidation validation, Func<TrainingSet, Model> train, RankerSummary[] rankers, CancellationToken cancellation)
    {
        double[] hedge = validation.HeldOut(Learner == LearnerKind.Hedge ? train : set => HedgeLearner.Train(set, Hedge, cancellation));
        (double[] best, int[] picks) = validation.BestOf([.. rankers.Select(ranker => ranker.Values)]);
        var values = new Dictionary<Contender, double[]>
        {
            [Contender.Learned] = Learner == LearnerKind.Hedge ? hedge : validation.HeldOut(train),
            [Contender.Untrained] = validation.HeldOut(set => new AdditiveLearner(set).Untrained),
            [Contender.Hedge] = hedge,
            [Contender.Rrf] = validation.Values(Model.Rrf()),
            [Contender.CombSum] = validation.Values(Model.CombSum()),
            [Contender.Blend] = validation.Values(Model.Blend()),
            [Contender.BestRanker] = best,
        };
        return new(validation.Folds.Used, values, [.. picks.Distinct().Order().Select(pick => rankers[pick].Ranker)]);
    }

    /// <param name="Model">The model learned from all queries.</param>
    /// <param name="Queries">How many there were.</param>
    /// <param name="Rankers">Each ranker by itself.</param>
    /// <param name="HeldOut">Null if there was no cross-validation.</param>
    internal sealed record Outcome(Model Model, int Queries, IReadOnlyList<RankerSummary> Rankers, HeldOutScores? HeldOut);
}
