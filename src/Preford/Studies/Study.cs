using Preford.Learning;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>A learned model, and how its learner did on held-out queries beside the baselines.</summary>
/// <example>
/// <code>
/// Study study = runs.Learn(judgments);
/// Console.WriteLine($"{study.HeldOut["learned"].Mean:F4}, against {study.HeldOut["rrf"].Mean:F4} for RRF");
/// string json = study.Model.ToJson();
/// </code>
/// </example>
public sealed class Study
{
    // The share of the progress that pooling gets. Learning gets the rest.
    private const double PoolingPart = 0.05;

    internal Study(
        QuerySource source, FeedbackSet feedback, StudyOptions options, List<InputWarning> warnings, WorkContext context)
    {
        Plan = options.PlanFor(source, feedback);
        Judgments = feedback.Measured as Judgments;
        SkipsUnjudged = options.SkipUnjudged || (Judgments is { Judges.Count: > 0 } && !options.CountsUnjudged);
        QueryExamples queries = feedback.Match(source, SkipsUnjudged, context.Part(0, PoolingPart));
        Judgments?.CheckLevel(options.LevelInUse, context.OnWarning);
        if (options.Audit is not null)
        {
            // An audit that does not fit is refused before the learning.
            _ = JudgeAudit.SampleOf(queries.Ids, options.Audit);
        }

        Examples = queries.ForLearning(options.Contexts, options.Folds, context.OnWarning);
        Action<double> progress = context.Part(PoolingPart, 1).Progress;
        Outcome = Plan.Learner == LearnerKind.Weights
            ? WeightsStudy.Run(Plan, Examples, progress, context.Cancellation)
            : Plan.Run(Examples, progress, context.Cancellation);
        if (options.Calibrate)
        {
            (Calibration calibration, Reliability) = Calibrator.Run(Plan, Outcome, Examples, context.Cancellation);
            Outcome = Outcome with { Model = Model.With(Model.Derived with { Calibration = calibration }) };
            if (!Reliability.IsTrusted)
            {
                context.Warn(TooFewToCalibrate(Reliability));
            }
        }

        RankerSummary.Audit(Outcome.Rankers, Plan.Metric, SkipsUnjudged, context.OnWarning);

        Queries = queries.Ids;
        Audit = options.Audit is null ? null : new(this, Judgments!, options.Audit, context.OnWarning);
        Warnings = [.. warnings];
        HeldOut = (Outcome.HeldOut?.Values.OrderBy(system => system.Key).ToArray() ?? [])
            .ToDictionary(system => JsonNames.Of(system.Key), system => new QueryScores(Queries, system.Value)).AsReadOnly();
    }

    /// <summary>The model that was learned from all of the queries.</summary>
    public Model Model => Outcome.Model;

    /// <summary>The name of the learner.</summary>
    public string Learner => Plan.Learner.Name;

    /// <summary>The name of what was measured: a metric such as "ndcg@10" for judgments, or "clickAgreement".</summary>
    public string Metric => Plan.Metric.Name;

    /// <summary>The ids of the queries that were learned from and held out, in the order of their UTF-8 bytes.</summary>
    public IReadOnlyList<string> Queries { get; }

    /// <summary>How many folds were used. It is less than was asked for if there are fewer queries.</summary>
    public int Folds => Outcome.HeldOut?.Folds ?? 0;

    /// <summary>The scores of the learner and its baselines, each query's by a model that never saw it.</summary>
    /// <remarks>
    /// The keys are "learned"; "untrained", the additive model before it learns; "hedge"; the fixed formulas "rrf", "combSum" and
    /// "blend"; and "bestRanker", the single ranker that did best on the other folds. With signals or memory, "rankersOnly" is
    /// the additive model without them. Without rankers, the baselines are "untrained", which orders by id, and "bestSignal", if
    /// a signal is a number or a date. More baselines may be added. With 0 folds it is empty.
    /// </remarks>
    public IReadOnlyDictionary<string, QueryScores> HeldOut { get; }

    /// <summary>The warnings of reading the runs and the feedback, and then those of the study.</summary>
    public IReadOnlyList<InputWarning> Warnings { get; }

    /// <summary>The gain over RRF as <see cref="StudyOptions.Audit"/> corrects it, or null if there was no audit.</summary>
    public JudgeAudit? Audit { get; }

    /// <summary>The judgments that it was measured on, if any.</summary>
    internal Judgments? Judgments { get; }

    /// <summary>Null unless the model was calibrated.</summary>
    internal Reliability? Reliability { get; }

    internal bool SkipsUnjudged { get; }

    internal StudyPlan Plan { get; }

    internal StudyPlan.Outcome Outcome { get; }

    internal Example[] Examples { get; }

    /// <summary>Sets the learner's held-out scores against a baseline's, by the paired t test at an alpha of 0.05.</summary>
    /// <param name="baseline">A key of <see cref="HeldOut"/>, such as "rrf".</param>
    /// <exception cref="InvalidOperationException">The study had 0 folds, and so measured nothing.</exception>
    /// <exception cref="KeyNotFoundException">There is no such baseline.</exception>
    public Contrast GainOver(string baseline)
    {
        ArgumentNullException.ThrowIfNull(baseline);
        if (Folds == 0)
        {
            throw new InvalidOperationException("The study had 0 folds, so no gain was measured. Give it 2 or more.");
        }

        string learned = JsonNames.Of(Approach.Learned);
        string[] baselines = [.. HeldOut.Keys.Except([learned])];
        var values = baselines.Contains(baseline)
            ? new[] { learned, baseline }.ToDictionary(name => name, name => HeldOut[name].Values)
            : throw Words.NotFound("baseline", baseline, baselines);
        return new RunComparison(new()).Test(Metric, values, baseline, _ => { }, CancellationToken.None)[0];
    }

    internal static string TooFewToCalibrate(Reliability of) =>
        $"There are too few judgments to trust the probabilities: {Words.Queries(of.Queries)}, "
        + Invariant(
            $"{of.Relevant:N0} relevant hits and {of.Hits - of.Relevant:N0} others. Aim for {Reliability.Enough} of each.");
}
