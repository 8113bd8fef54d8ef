using Preford.Evaluation;
using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Scores every run of a source on every judged query.</summary>
internal sealed class Evaluator(QuerySource source, Judgments judgments, IReadOnlyList<string> names, ScoringOptions options)
{
    private readonly Metric[] _metrics = [.. names.Select(options.MetricOf)];
    private readonly JudgedQueries _queries = new(source, judgments, options.SkipUnjudged);

    /// <param name="warnings">The list that the context adds its warnings to, which the result keeps a copy of.</param>
    /// <param name="context">The context.</param>
    public EvaluationResult Run(List<InputWarning> warnings, WorkContext context)
    {
        _queries.CheckCoverage(context.OnWarning);
        judgments.CheckLevel(_metrics.Max(metric => metric.RelevanceLevel), context.OnWarning);
        var audit = new RunAudit(source);
        using var pools = new ThreadLocal<Pool<Utf8Id>>(() => new());
        using var graders = new ThreadLocal<RankingGrader>(() => new());

        // A query in which a run repeats an item is always pooled, so the audit sees every repeat.
        double[][][] values = Cores.Map(
            _queries.Ids,
            query => ScoreUnpooled(query, graders.Value!) ?? ScorePooled(query, source.Fill(pools.Value!, query, audit)),
            context.Progress,
            context.Cancellation);
        audit.ReportRepeats(context.OnWarning);
        return new(
            source.Rankers, names, _queries.Ids, (run, metric) => Array.ConvertAll(values, at => at[run][metric]), [.. warnings]);
    }

    private double[][] ScorePooled(string query, Pool pool)
    {
        PoolGrades grades = _queries.GradesOf(query, pool);
        return
        [
            .. Enumerable.Range(0, pool.ColumnCount)
                .Select(column => Array.ConvertAll(_metrics, metric => metric.Of(pool.ColumnAt(column).Items, grades))),
        ];
    }

    /// <summary>Null if the grader declines one of the rankings.</summary>
    private double[][]? ScoreUnpooled(string query, RankingGrader grader)
    {
        var grades = judgments.Grades[query];
        double[] judged = PoolGrades.HighestFirst(grades);
        double[][] values = new double[source.Rankers.Count][];
        for (int run = 0; run < values.Length; run++)
        {
            if (!grader.TryGrade(source, run, query, grades, out Span<double> retrieved))
            {
                return null;
            }

            values[run] = new double[_metrics.Length];
            for (int metric = 0; metric < _metrics.Length; metric++)
            {
                values[run][metric] = _metrics[metric].Of(retrieved, judged, options.SkipUnjudged);
            }
        }

        return values;
    }
}
