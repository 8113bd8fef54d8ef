using Preford.Evaluation;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public class EvaluatorTests
{
    private static readonly string[] Metrics = [.. Metric.Names.SelectMany(name => (string[])[name, $"{name}@5"])];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Scoring_each_run_by_itself_equals_scoring_their_pool() => Seeded.Check(random =>
    {
        string[] items = Seeded.Many(60, i => $"{random.Pick("d", "é", "a-rather-long-prefix-")}{i}");
        QuerySource runs = Seeded.Many(random.Next(1, 3), i => RandomRanking(random, $"r{i}", items))
            .ToRuns(depth: random.Pick(3, 20, 100));
        var grades = random.Shuffled(items)[..30].ToDictionary(id => id, _ => random.Pick(-1, 0, 0.5, 1, 3));
        var judgments = Judgments.From(new Dictionary<string, Dictionary<string, double>> { ["q"] = grades, ["gone"] = grades });
        bool skips = random.Next(2) == 0;
        if (!runs.Has("q"))
        {
            return;
        }

        EvaluationResult result = runs.Evaluate(judgments, new() { Metrics = Metrics, SkipUnjudged = skips }, Token);

        Assert.All(judgments.Grades.Keys, query => Assert.All(runs.Rankers, (ranker, column) =>
        {
            Pool pool = runs.PoolOf(query);
            Assert.Equal(
                Metrics.Select(metric => Metric.Parse(metric).Of(pool.ColumnAt(column).Items, new(pool, grades, skips))),
                Metrics.Select(metric => result[ranker, metric].ByQuery[query]));
        }));
    });

    [Theory]
    [InlineData("b", 0)]
    [InlineData("a", 1)]
    public void A_repeated_item_is_noticed_though_other_queries_are_not_pooled(string second, int warnings)
    {
        QuerySource runs = PlainRankings.ToRuns([PlainRanking.Scored("r", ("a", 2), (second, 1))]);
        var judgments = Judgments.From(new Dictionary<string, Dictionary<string, double>> { ["q"] = new() { ["a"] = 1 } });

        Assert.Equal(warnings, runs.Evaluate(judgments, null, Token).Warnings.Count(one => one.Message.Contains("twice")));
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
