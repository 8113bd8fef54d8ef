using Preford.Features;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models.Engines;
using Preford.Models.Formulas;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>The settings of <see cref="QuerySourceExtensions.Learn"/>.</summary>
public sealed record StudyOptions : ScoringOptions
{
    /// <summary>The learner's name. The default is "additive".</summary>
    /// <remarks>
    /// "auto" adds boosted trees where they gain. Only those two learn from signals. "hedge" is the paper's learner, and
    /// "weights" gives each ranker one number. The name of a fusion method, such as "wsum" or "probfuse", tunes or trains that
    /// method.
    /// </remarks>
    /// <exception cref="InvalidInputException">No learner or method has this name.</exception>
    public string Learner
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            string[] names = [.. LearnerKind.All.Select(kind => kind.Name), .. FusionMethods.All.Select(method => method.Name)];
            field = names.Contains(value)
                ? value
                : throw new InvalidInputException($"There is no learner \"{value}\". Use one of {string.Join(", ", names)}.");
        }
    } = LearnerKind.Additive.Name;

    /// <summary>The metric for judgments, named as in <see cref="EvaluationOptions.Metrics"/>. The default is ndcg@10.</summary>
    /// <remarks>Leave it null for a click log, which is measured by how well an order agrees with its clicks.</remarks>
    /// <exception cref="InvalidInputException">The name is unknown.</exception>
    public string? Metric { get; init => field = value is null ? null : CheckMetric(value); }

    /// <summary>The folds of the cross-validation, or 0 to learn without measuring. The default is 5.</summary>
    /// <remarks>Of the queries in the byte order of their ids, number i is held out in fold i mod this.</remarks>
    /// <exception cref="InvalidInputException">The value is 1 or negative.</exception>
    public int Folds
    {
        get;
        init => field = value is 0 or > 1
            ? value
            : throw new InvalidInputException(Invariant($"Folds is {value}. Give 2 or more, or 0 to train only."));
    } = FoldSplit.DefaultCount;

    /// <summary>Context labels by query id. Each label learns weights of its own, under the learners that can.</summary>
    /// <exception cref="InvalidInputException">A label is not 1 to 200 characters long, or there are over 100.</exception>
    public IReadOnlyDictionary<string, string>? Contexts { get; init => field = ContextChecks.Copy(value); }

    /// <summary>The settings of Hedge, which is a baseline when it is not the learner.</summary>
    public HedgeOptions Hedge { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <inheritdoc cref="OnlineOptions.Remember" path="/summary"/>
    public bool Remember { get; init; }

    /// <inheritdoc cref="OnlineOptions.MemorySize"/>
    public int MemorySize { get; init => field = FeedbackMemory.CheckSize(value); } = FeedbackMemory.DefaultSize;

    /// <summary>People's judgments of a random sample of the queries, which correct a judge's opinion of the gain.</summary>
    /// <remarks>They are not learned from. The result is <see cref="Study.Audit"/>.</remarks>
    public Judgments? Audit { get; init; }

    /// <summary>
    /// Whether the model is to give each hit its chance of relevance. It needs judgments, and changes no order.
    /// </summary>
    /// <remarks>The chances are fitted on held-out queries. With 0 folds, five are used for this alone.</remarks>
    public bool Calibrate { get; init; }

    /// <summary>Whether unjudged items have grade 0 even where a judge was asked about few.</summary>
    internal bool CountsUnjudged { get; init; }

    /// <summary>A fusion method with some settings fixed, in place of <see cref="Learner"/>.</summary>
    internal Recipe? Recipe { get; init; }

    /// <inheritdoc cref="LearnerOptions.Engine"/>
    internal EngineDialect? Engine { get; init; }

    /// <inheritdoc cref="StudyPlan.ComparesMethods"/>
    internal bool ComparesMethods { get; init; }

    /// <summary>The relevance level, if the metric or a trained method uses it.</summary>
    internal double? LevelInUse =>
        Calibrate || ComparesMethods
        || FusionMethods.All.Any(method => method.IsTrained && method.Name == (Recipe?.Method.Name ?? Learner))
            ? RelevanceLevel
            : MetricOf(Metric).RelevanceLevel;

    /// <summary>The plan for this kind of feedback. Settings that do not fit it, or each other, are refused.</summary>
    internal StudyPlan PlanFor(QuerySource source, FeedbackSet feedback)
    {
        LearnerKind? kind = Recipe is null ? LearnerKind.All.Find(one => one.Name == Learner) : null;
        Recipe? recipe = kind is null ? Recipe ?? new(FusionMethods.Named(Learner)) : null;
        kind ??= MethodLearner.KindOf(recipe!);
        bool isJudged = feedback.Agreement is null, isWeights = kind == LearnerKind.Weights;
        string? fault =
            !isJudged && (Metric is not null || SkipUnjudged || RelevanceLevel != 1)
                ? "A metric, a relevance level and skipping unjudged items need judgments. Leave them out."
            : !isJudged && recipe is { Method.IsTrained: true } ? $"The method {kind.Name} learns from judgments. Give some."
            : Contexts?.Count > 0 && (isWeights || recipe is not null)
                ? $"The learner {kind.Name} has one setting for all queries. Give no contexts, or use the additive learner."
            : isWeights && feedback is ClickLog
                ? "Weights that are tuned on clicks would favour the ranker that made the logged order. Use the additive learner."
            : !kind.UsesSignals && (source.Signals is not null || Remember || feedback is CombinedFeedback)
                ? $"The learner {kind.Name} takes no signals, no memory, and one kind of feedback. Use additive or auto."
            : Calibrate && !isJudged ? "Probabilities are fitted on judgments. Give some."
            : Audit is not null && (!isJudged || Folds == 0 || source.Rankers.Count == 0)
                ? "An audit corrects the held-out gain over RRF, so it needs runs, judgments, and 2 or more folds."
            : ComparesMethods && source.Rankers.Count == 0 ? "There are no runs for the fusion methods to fuse. Give some."
            : null;
        return fault is not null
            ? throw new InvalidInputException(fault)
            : new((IExampleMetric?)feedback.Agreement ?? new JudgedMetric(MetricOf(Metric)))
            {
                Learner = kind,
                Folds = Folds,
                Hedge = Hedge,
                MemorySize = Remember ? MemorySize : null,
                Engine = Engine,
                RelevanceLevel = RelevanceLevel,
                ComparesMethods = ComparesMethods,
            };
    }
}
