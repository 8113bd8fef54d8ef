using Preford.Evaluation;
using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Experiments;

/// <summary>One run's value under each metric, for each judged query.</summary>
internal sealed record RunScores(string Ranker, double[][] ByQuery)
{
    public double[] Means => [.. ByQuery[0].Select((_, metric) => ByQuery.Average(values => values[metric]))];

    /// <summary>Scores every run. Each pool is shown to <paramref name="observe"/>, and then reused.</summary>
    public static RunScores[] Of(
        JudgedQueries queries,
        Metric[] metrics,
        Action<string, Pool> observe,
        Action<double> progress,
        CancellationToken cancellation)
    {
        using var pools = new ThreadLocal<Pool<Utf8Id>>(() => new());
        double[][][] values = Cores.Map(queries.Ids, ScoreQuery, progress, cancellation);
        return [.. queries.Runs.Runs.Select((run, index) => new RunScores(run.Ranker, ValuesOf(index)))];

        double[][] ValuesOf(int run) => Array.ConvertAll(values, ofRuns => ofRuns[run]);

        double[][] ScoreQuery(string query)
        {
            Pool pool = queries.Runs.Fill(pools.Value!, query);
            observe(query, pool);
            PoolGrades grades = queries.GradesOf(query, pool);
            return
            [
                .. Enumerable.Range(0, pool.ColumnCount)
                    .Select(column => Array.ConvertAll(metrics, metric => metric.Of(pool.ColumnAt(column).Items, grades))),
            ];
        }
    }
}
