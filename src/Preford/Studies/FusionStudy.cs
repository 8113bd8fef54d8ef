using Preford.Learning;
using Preford.Models;
using Preford.Models.Engines;
using Preford.Models.Formulas;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>
/// The main job: measures on held-out queries what a learned fusion gains, and then learns it from all of them.
/// </summary>
internal sealed record FusionStudy(IYardstick Yardstick)
{
    // A step of progress is about one pass over the queries, and the additive learner makes many.
    private const int AdditiveSteps = 10;

    private static readonly (Contender Contender, Model Formula)[] FixedBaselines =
        [(Contender.Rrf, Model.Rrf()), (Contender.CombSum, Model.CombSum()), (Contender.Blend, Model.Blend())];

    public LearnerKind Learner { get; init; }

    /// <summary>A fusion method to learn in place of the additive model. What the recipe leaves open is tuned.</summary>
    public Recipe? Method { get; init; }

    /// <summary>The engine under whose formulas plain weights are learned, if any.</summary>
    public Engine? Engine { get; init; }

    /// <summary>Whether every fusion method is cross-validated too.</summary>
    public bool ComparesMethods { get; init; }

    /// <summary>The lowest grade that a trained method takes as relevant.</summary>
    public double RelevanceLevel { get; init; } = 1;

    public HedgeOptions Hedge { get; init; } = new();

    /// <summary>Two or more, or 0 to train without measuring.</summary>
    public int Folds { get; init; } = Learning.Folds.DefaultCount;

    /// <summary>Runs the study on examples that are sorted by query id. Progress goes from 0 to 1.</summary>
    public Outcome Run(IReadOnlyList<Example> examples, Action<double> progress, CancellationToken cancellation)
    {
        var all = new TrainingSet(examples);
        var steps = new StepCounter(StepsFor(all), progress);
        RankerSummary[] rankers =
            Cores.Map(all.Rankers, ranker => steps.Count(RankerSummary.Of(ranker, examples, Yardstick)), cancellation);
        HeldOutScores? heldOut = Folds == 0 ? null : CrossValidate(examples, rankers, steps, cancellation);
        if (heldOut is not null && ComparesMethods)
        {
            var validation = new CrossValidation(examples, Folds, Yardstick, cancellation);
            heldOut = heldOut with { Methods = new MethodComparison(all, validation, TrialsOn(all, cancellation)).Run(steps) };
        }

        var labels = examples.Select(example => example.Context).OfType<string>().CountBy(label => label);
        return new(Train(Learner, all, steps, cancellation), examples.Count, rankers, heldOut)
        {
            Contexts = [.. labels.OrderBy(label => label.Key, ByteOrder.Instance)],
        };
    }

    /// <summary>Only learns, and measures nothing.</summary>
    public Model Train(TrainingSet set, CancellationToken cancellation) => Train(Learner, set, new(1, _ => { }), cancellation);

    private static int StepsOf(LearnerKind learner) => learner == LearnerKind.Hedge ? 1 : AdditiveSteps;

    private int StepsFor(TrainingSet all)
    {
        // A fold trains Hedge, the untrained model and, unless it is Hedge, the learner.
        int eachFold = StepsOf(LearnerKind.Hedge) + 1 + (Learner == LearnerKind.Hedge ? 0 : StepsOf(Learner));
        int validation = Folds == 0 ? 0 : Math.Min(Folds, all.Examples.Count) * eachFold + FixedBaselines.Length;
        int methods = Folds > 0 && ComparesMethods ? MethodComparison.StepsFor(all, Math.Min(Folds, all.Examples.Count)) : 0;
        return all.Rankers.Count + validation + methods + StepsOf(Learner);
    }

    private MethodTrials TrialsOn(TrainingSet set, CancellationToken cancellation) =>
        new(set.Examples, Yardstick, RelevanceLevel, cancellation);

    private Model Train(LearnerKind learner, TrainingSet set, StepCounter steps, CancellationToken cancellation)
    {
        Model model = (learner, set.HasClicks) switch
        {
            (LearnerKind.Hedge, true) => LogReplay.Hedge(set, Hedge, cancellation),
            (LearnerKind.Hedge, false) => HedgeLearner.Train(set, Hedge, cancellation),
            (LearnerKind.Weights, _) => WeightsLearner.Train(Engine, set, TrialsOn(set, cancellation)),
            _ when Method is not null => new MethodTuner(set, TrialsOn(set, cancellation)).Tune(Method),
            (_, true) => LogReplay.Additive(set, cancellation),
            (_, false) => new AdditiveLearner(set).Train(cancellation),
        };
        return steps.Count(model, StepsOf(learner));
    }

    private HeldOutScores CrossValidate(
        IReadOnlyList<Example> examples, RankerSummary[] rankers, StepCounter steps, CancellationToken cancellation)
    {
        var validation = new CrossValidation(examples, Folds, Yardstick, cancellation);
        double[] hedge = HeldOut(LearnerKind.Hedge);
        (double[] best, int[] picks) = validation.BestOf([.. rankers.Select(ranker => ranker.Values)]);
        var values = new Dictionary<Contender, double[]>
        {
            [Contender.Learned] = Learner == LearnerKind.Hedge ? hedge : HeldOut(Learner),
            [Contender.Untrained] = validation.HeldOut(set => steps.Count(new AdditiveLearner(set).Untrained)),
            [Contender.Hedge] = hedge,
        };
        foreach ((Contender contender, Model formula) in FixedBaselines)
        {
            values[contender] = steps.Count(validation.Values(formula));
        }

        values[Contender.BestRanker] = best;
        return new(validation.Folds.Used, values, [.. picks.Distinct().Order().Select(pick => rankers[pick].Ranker)]);

        double[] HeldOut(LearnerKind learner) => validation.HeldOut(set => Train(learner, set, steps, cancellation));
    }

    /// <param name="Model">The model learned from all queries.</param>
    /// <param name="Queries">How many there were.</param>
    /// <param name="Rankers">Each ranker by itself.</param>
    /// <param name="HeldOut">Null if there was no cross-validation.</param>
    internal sealed record Outcome(Model Model, int Queries, IReadOnlyList<RankerSummary> Rankers, HeldOutScores? HeldOut)
    {
        /// <summary>Each context label, and how many of the queries have it.</summary>
        public IReadOnlyList<KeyValuePair<string, int>> Contexts { get; init; } = [];

        /// <summary>What is found besides for plain weights.</summary>
        public WeightsStudy? Weights { get; init; }
    }
}
