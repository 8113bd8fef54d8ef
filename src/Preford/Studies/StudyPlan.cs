using Preford.Learning;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>The work of a <see cref="Study"/> on its examples: cross-validates a learner, then trains it on all.</summary>
internal sealed record StudyPlan(IExampleMetric Metric) : LearnerOptions(Metric)
{
    private static readonly (Approach Approach, Model Formula)[] FixedBaselines =
        [(Approach.Rrf, Model.Rrf()), (Approach.CombSum, Model.CombSum()), (Approach.Blend, Model.Blend())];

    public LearnerKind Learner { get; init; } = LearnerKind.Additive;

    /// <summary>Whether every fusion method is cross-validated too.</summary>
    public bool ComparesMethods { get; init; }

    /// <summary>Two or more, or 0 to train without measuring.</summary>
    public int Folds { get; init; } = FoldSplit.DefaultCount;

    /// <summary>Runs the study on examples that are sorted by query id. Progress goes from 0 to 1.</summary>
    public Outcome Run(IReadOnlyList<Example> examples, Action<double> progress, CancellationToken cancellation)
    {
        var all = new TrainingSet(examples);
        var steps = new StepCounter(StepsFor(all), progress);
        RankerSummary[] rankers =
            Cores.Map(all.Rankers, ranker => steps.Count(RankerSummary.Of(ranker, examples, Metric)), cancellation);
        HeldOutScores? heldOut = Folds == 0 ? null
            : rankers.Length == 0 ? CrossValidateSignals(examples, steps, cancellation)
            : CrossValidate(examples, rankers, steps, cancellation);
        if (heldOut is not null && ComparesMethods)
        {
            var validation = new CrossValidation(examples, Folds, Metric, cancellation);
            var methods = new MethodComparison(all, validation, new(examples, this, cancellation));
            heldOut = heldOut with { Methods = methods.Run(steps) };
        }

        var labels = examples.Select(example => example.Context).OfType<string>().CountBy(label => label);
        return new(Train(Learner, all, steps, cancellation), examples.Count, rankers, heldOut)
        {
            Contexts = [.. labels.OrderBy(label => label.Key, ByteOrder.Instance)],
        };
    }

    /// <summary>Only learns, and measures nothing.</summary>
    public Model Train(TrainingSet set, CancellationToken cancellation) => Learner.Make(this).Learn(set, cancellation);

    private int StepsOf(LearnerKind kind) => kind.Make(this).Passes;

    private int StepsFor(TrainingSet all)
    {
        if (all.Rankers.Count == 0)
        {
            return (Math.Min(Folds, all.Examples.Count) + 1) * StepsOf(Learner);
        }

        // A fold trains Hedge, the untrained model and, unless it is Hedge, the learner.
        int eachFold = StepsOf(LearnerKind.Hedge) + 1 + (Learner == LearnerKind.Hedge ? 0 : StepsOf(Learner));
        eachFold += GoesBeyondRankers(all.Examples) ? StepsOf(LearnerKind.Additive) : 0;
        int validation = Folds == 0 ? 0 : Math.Min(Folds, all.Examples.Count) * eachFold + FixedBaselines.Length;
        int methods = Folds > 0 && ComparesMethods ? MethodComparison.StepsFor(all, Math.Min(Folds, all.Examples.Count)) : 0;
        return all.Rankers.Count + validation + methods + StepsOf(Learner);
    }

    private Model Train(LearnerKind kind, TrainingSet set, StepCounter steps, CancellationToken cancellation) =>
        steps.Count(kind.Make(this).Learn(set, cancellation), StepsOf(kind));

    private HeldOutScores CrossValidate(
        IReadOnlyList<Example> examples, RankerSummary[] rankers, StepCounter steps, CancellationToken cancellation)
    {
        var validation = new CrossValidation(examples, Folds, Metric, cancellation);
        List<Model> models = [];
        double[] hedge = HeldOut(LearnerKind.Hedge);
        (double[] best, int[] picks) = validation.BestOf([.. rankers.Select(ranker => ranker.Values)]);
        var values = new Dictionary<Approach, double[]>
        {
            [Approach.Learned] = Learner == LearnerKind.Hedge ? hedge : HeldOut(Learner),
            [Approach.Untrained] = validation.HeldOut(set => steps.Count(AdditiveLearner.Untrained(set))),
            [Approach.Hedge] = hedge,
        };
        foreach ((Approach approach, Model formula) in FixedBaselines)
        {
            values[approach] = steps.Count(validation.Values(formula));
        }

        if (GoesBeyondRankers(examples))
        {
            Example[] bare =
                [.. examples.Select(
                    all => all.Changed(one => (new PoolView(one.Pool) { Signals = SignalColumns.None }, one.Feedback)))];
            StudyPlan plain = this with { MemorySize = null };
            values[Approach.RankersOnly] = new CrossValidation(bare, Folds, Metric, cancellation)
                .HeldOut(set => plain.Train(LearnerKind.Additive, set, steps, cancellation));
        }

        values[Approach.BestRanker] = best;
        string[] picked = [.. picks.Distinct().Order().Select(pick => rankers[pick].Ranker)];
        return new(validation.Folds.Used, values, picked) { Models = models };

        // The folds are trained one after another.
        double[] HeldOut(LearnerKind learner) => validation.HeldOut(set =>
        {
            Model model = Train(learner, set, steps, cancellation);
            models.AddRange(learner == Learner ? [model] : []);
            return model;
        });
    }

    private bool GoesBeyondRankers(IReadOnlyList<Example> examples) =>
        MemorySize is not null || examples.Any(example => example.Pool.Signals.Count > 0);

    private HeldOutScores CrossValidateSignals(IReadOnlyList<Example> examples, StepCounter steps, CancellationToken cancellation)
    {
        var validation = new CrossValidation(examples, Folds, Metric, cancellation);
        var values = new Dictionary<Approach, double[]>
        {
            [Approach.Learned] = validation.HeldOut(set => Train(Learner, set, steps, cancellation)),
            [Approach.Untrained] = validation.Values(Model.Blend()),
        };
        SingleSignal[] signals = [.. examples.SelectMany(example => SingleSignal.AllOf(example.Pool)).Distinct()];
        int[] picks = [];
        if (signals.Length > 0)
        {
            (values[Approach.BestSignal], picks) = validation.BestOf(Cores.Map(signals, ValuesOf, cancellation));
        }

        SingleSignal[] picked = [.. picks.Distinct().Order().Select(pick => signals[pick])];
        return new(validation.Folds.Used, values, BestRankers: []) { BestSignals = picked };

        double[] ValuesOf(SingleSignal signal) =>
            [.. examples.Select(one => Metric.Of(signal.Top(one.Pool, Metric.DepthNeeded(one)), one))];
    }

    /// <param name="Model">The model learned from all queries.</param>
    /// <param name="Queries">How many there were.</param>
    /// <param name="Rankers">Each ranker by itself.</param>
    /// <param name="HeldOut">Null if there was no cross-validation.</param>
    internal sealed record Outcome(Model Model, int Queries, IReadOnlyList<RankerSummary> Rankers, HeldOutScores? HeldOut)
    {
        /// <summary>Each context label, and how many of the queries have it.</summary>
        public IReadOnlyList<KeyValuePair<string, int>> Contexts { get; init; } = [];

        /// <summary>The extra results of the learner of plain weights.</summary>
        public WeightsStudy? Weights { get; init; }
    }
}
