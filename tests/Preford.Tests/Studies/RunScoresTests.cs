using Preford.Evaluation;
using Preford.Feedback;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public class RunScoresTests
{
    private static readonly Metric[] Metrics =
        [.. Metric.Names.SelectMany(name => (string[])[name, $"{name}@5"]).Select(name => Metric.Parse(name))];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Scoring_each_run_by_itself_equals_scoring_their_pool() => Seeded.Check(random =>
    {
        string[] items = Seeded.Many(60, i => $"{random.Pick("d", "é", "a-rather-long-prefix-")}{i}");
        RunSet runs = PlainRankings.ToRuns(Seeded.Many(random.Next(1, 3), i => RandomRanking(random, $"r{i}", items)));
        var grades = random.Shuffled(items)[..30].ToDictionary(id => id, _ => random.Pick(-1, 0, 0.5, 1, 3));
        var judgments = new Judgments(
            new Dictionary<string, IReadOnlyDictionary<string, double>> { ["q"] = grades, ["missing"] = grades });
        var queries = new JudgedQueries(runs with { Depth = random.Pick(3, 20, 100) }, judgments, random.Next(2) == 0);

        Assert.Equal(
            runs.Runs.Select((_, column) => queries.Ids.Select(query => Pooled(query, column)).ToArray()),
            RunScores.Of(queries, Metrics, (_, _) => { }, _ => { }, Token).Select(run => run.ByQuery));

        double[] Pooled(string query, int column)
        {
            Pool pool = queries.Runs.PoolOf(query);
            return Array.ConvertAll(Metrics, metric => metric.Of(pool.ColumnAt(column).Items, queries.GradesOf(query, pool)));
        }
    });

    [Theory]
    [InlineData("b", false)]
    [InlineData("a", true)]
    public void A_query_is_pooled_where_a_run_repeats_an_item(string second, bool expected)
    {
        RunSet runs = PlainRankings.ToRuns([PlainRanking.Scored("r", ("a", 2), (second, 1))]);
        var grades = new Dictionary<string, IReadOnlyDictionary<string, double>> { ["q"] = new Dictionary<string, double>() };
        bool isPooled = false;

        RunScores.Of(new(runs, new(grades), false), Metrics, (_, _) => isPooled = true, _ => { }, Token);

        Assert.Equal(expected, isPooled);
    }

    /// <summary>In order or not, with ties or without, and now and then with a repeat.</summary>
    private static PlainRanking RandomRanking(Random random, string ranker, string[] items)
    {
        string[] ids = [.. random.Shuffled(items)[..random.Next(50)], .. random.GetItems(items, random.Pick(0, 0, 0, 2))];
        int levels = random.Pick(3, 1_000_000);
        double[] scores = Seeded.Many(ids.Length, _ => (double)random.Next(levels));
        return PlainRanking.Scored(ranker, [.. ids.Zip(random.Next(2) == 0 ? [.. scores.OrderDescending()] : scores)]);
    }
}
