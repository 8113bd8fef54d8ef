using Preford.Feedback;
using Preford.Learning;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Brings runs and judgments together. The judged queries count, whether or not a run has them.</summary>
internal sealed class JudgedQueries(RunSet runs, Judgments judgments, bool skipUnjudged)
{
    public RunSet Runs => runs;

    /// <summary>In byte order, which fixes the folds.</summary>
    public IReadOnlyList<string> Ids { get; } = [.. judgments.Grades.Keys.Order(ByteOrder.Instance)];

    public bool SkipsUnjudged => skipUnjudged;

    public IReadOnlyDictionary<string, double> GradesOf(string query) => judgments.Grades[query];

    public PoolGrades GradesOf(string query, Pool pool) => new(pool, GradesOf(query), skipUnjudged);

    public Example[] Examples(Action<double> progress, CancellationToken cancellation) =>
        Cores.Map(Ids, ExampleOf, progress, cancellation);

    private Example ExampleOf(string query)
    {
        Pool pool = runs.PoolOf(query);
        return new(pool, new GradedFeedback(GradesOf(query, pool)));
    }
}
