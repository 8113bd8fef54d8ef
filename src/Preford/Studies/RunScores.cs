using Preford.Evaluation;
using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>One run's value under each metric, for each judged query.</summary>
internal sealed record RunScores(string Ranker, double[][] ByQuery)
{
    public double[] Means => [.. ByQuery[0].Select((_, metric) => ByQuery.Average(values => values[metric]))];

    /// <summary>Scores every run. A query is sure to be pooled, and observed, only if a run repeats an item in it.</summary>
    public static RunScores[] Of(
        JudgedQueries queries,
        Metric[] metrics,
        Action<string, Pool> observe,
        Action<double> progress,
        CancellationToken cancellation)
    {
        using var pools = new ThreadLocal<Pool<Utf8Id>>(() => new());
        using var graders = new ThreadLocal<RankingGrader>(() => new());
        double[][][] values = Cores.Map(queries.Ids, Score, progress, cancellation);
        return [.. queries.Runs.Runs.Select((run, index) => new RunScores(run.Ranker, ValuesOf(index)))];

        double[][] Score(string query) =>
            ScoreUnpooled(queries, query, metrics, graders.Value!) ?? ScorePooled(queries, query, metrics, pools.Value!, observe);

        double[][] ValuesOf(int run) => Array.ConvertAll(values, ofRuns => ofRuns[run]);
    }

    private static double[][] ScorePooled(
        JudgedQueries queries, string query, Metric[] metrics, Pool<Utf8Id> pool, Action<string, Pool> observe)
    {
        observe(query, queries.Runs.Fill(pool, query));
        PoolGrades grades = queries.GradesOf(query, pool);
        return
        [
            .. Enumerable.Range(0, pool.ColumnCount)
                .Select(column => Array.ConvertAll(metrics, metric => metric.Of(pool.ColumnAt(column).Items, grades))),
        ];
    }

    /// <summary>Null if the grader declines one of the rankings.</summary>
    private static double[][]? ScoreUnpooled(JudgedQueries queries, string query, Metric[] metrics, RankingGrader grader)
    {
        var grades = queries.GradesOf(query);
        double[] judged = PoolGrades.HighestFirst(grades);
        double[][] values = new double[queries.Runs.Runs.Count][];
        for (int run = 0; run < values.Length; run++)
        {
            if (!grader.TryGrade(queries.Runs.Runs[run], query, queries.Runs.Depth, grades, out Span<double> retrieved))
            {
                return null;
            }

            values[run] = new double[metrics.Length];
            for (int metric = 0; metric < metrics.Length; metric++)
            {
                values[run][metric] = metrics[metric].Of(retrieved, judged, queries.SkipsUnjudged);
            }
        }

        return values;
    }
}
