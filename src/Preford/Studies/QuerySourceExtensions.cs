using System.Runtime.CompilerServices;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>The main job: learn a fusion of runs, fuse them, and evaluate and compare the results.</summary>
/// <remarks>Each call uses all cores. Its result does not depend on their number, nor on the culture.</remarks>
public static class QuerySourceExtensions
{
    /// <summary>Measures on held-out queries what a learned fusion gains, and then learns it from all of them.</summary>
    /// <param name="source">The runs.</param>
    /// <param name="feedback">The <see cref="Judgments"/> or the <see cref="ClickLog"/> to learn from.</param>
    /// <param name="options">The learner, the metric, the folds and the queries' context labels.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The runs and the feedback share no query, there is nothing to learn from or to hold out, a query passes a limit, or the
    /// options do not fit the feedback.
    /// </exception>
    public static Study Learn(
        this QuerySource source, FeedbackSet feedback, StudyOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        List<InputWarning> warnings = ReadWarnings(source, feedback);
        return new(source, feedback, options, warnings, options.Begin(warnings, cancellation));
    }

    /// <summary>Fuses the rankings of each query into one.</summary>
    /// <param name="source">The runs.</param>
    /// <param name="model">A learned model, or a fixed formula such as <see cref="Model.Rrf"/>.</param>
    /// <param name="options">How many items to keep, the queries' context labels, and the name of the result.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>A run whose scores, in [0, 1] with seven decimals, fall strictly, so that no evaluator sees a tie.</returns>
    /// <exception cref="InvalidInputException">
    /// The model knows none of the rankers, the labels name none of the queries, or a query passes a limit.
    /// </exception>
    public static Run Fuse(
        this QuerySource source, Model model, FusionOptions? options = null, CancellationToken cancellation = default) =>
        new Fuser(source, model, options ?? new(), cancellation).ToRun();

    /// <summary>Scores each run against judgments, by trec_eval's rules.</summary>
    /// <remarks>Every judged query counts, as 0 for a run that lacks it. Queries without judgments are left out.</remarks>
    /// <param name="source">The runs.</param>
    /// <param name="judgments">The judgments.</param>
    /// <param name="options">The metrics, and how to read the grades.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The runs and the judgments share no query, or a query passes a limit.</exception>
    public static EvaluationResult Evaluate(
        this QuerySource source, Judgments judgments, EvaluationOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        List<InputWarning> warnings = ReadWarnings(source, judgments);
        return new Evaluator(source, judgments, options.Metrics, options).Run(warnings, options.Begin(warnings, cancellation));
    }

    /// <summary>Tests which runs are better or worse than a baseline, and which differences are only noise.</summary>
    /// <remarks>The runs are scored as <see cref="Evaluate"/> scores them.</remarks>
    /// <param name="source">The runs, with the baseline among them.</param>
    /// <param name="judgments">The judgments.</param>
    /// <param name="options">The baseline, the metrics and the test.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The baseline is not among the runs, the runs and the judgments share no query, or a query passes a limit.
    /// </exception>
    public static ComparisonResult Compare(
        this QuerySource source, Judgments judgments, ComparisonOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        List<InputWarning> warnings = ReadWarnings(source, judgments);
        return new RunComparison(options).Run(source, judgments, warnings, options.Begin(warnings, cancellation));
    }

    private static List<InputWarning> ReadWarnings(
        QuerySource source, FeedbackSet feedback, [CallerArgumentExpression(nameof(feedback))] string? feedbackName = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(feedback, feedbackName);
        return [.. source.ReadWarnings, .. feedback.ReadWarnings];
    }
}
