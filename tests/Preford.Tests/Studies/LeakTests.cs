using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Preford.Tests.Cli;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

/// <summary>With random feedback, no held-out figure may show a gain over chance, which is ½.</summary>
/// <remarks>
/// One random draw could hide a small leak in its noise, so the draw is paired with its mirror image. An order that scores v on
/// a query's feedback scores 1 − v on the reverse. Each of two folds is reversed or not, in all four ways. A model that knows
/// only the other fold then meets both versions of a query, so its mean over the four studies is exactly ½.
/// </remarks>
public sealed class LeakTests : CommandTest
{
    private const int Queries = 24, PoolSize = 12;
    private const double Chance = 0.5;

    public static TheoryData<string> Studies =>
    [
        "learn --qrels --all",
        "learn --qrels --learner hedge",
        "learn --qrels --contexts",
        "learn --qrels --contexts --learner hedge",
        "learn --qrels --method wsum",
        "learn --qrels --method posfuse",
        "learn --qrels --learner weights",
        "learn --qrels --learner weights --for elasticsearch",
        "learn --qrels --learner weights --for opensearch",
        "learn --qrels --learner weights --for qdrant",
        "learn --pairs --contexts",
        "learn --pairs --learner hedge",
        "learn --pairs --learner weights",
        "learn --clicks",
        "learn --clicks --contexts",
        "learn --clicks --learner hedge",
        "simulate --qrels --impressions 300",
        "simulate --qrels --impressions 300 --learner hedge --user perfect",
    ];

    [Theory]
    [MemberData(nameof(Studies))]
    public void Random_feedback_gives_no_held_out_gain(string study)
    {
        int[] seeds = Seeded.Many(Queries, query => query);

        var figures = Seeded.Many(4, ways => HeldOut(study, seeds, query => (ways >> (query % 2) & 1) == 1))
            .SelectMany(one => one).ToLookup(figure => figure.Key, figure => figure.Value);

        Assert.Equal(4, figures["learned"].Count());
        Assert.All(figures, figure => Assert.True(
            Math.Abs(figure.Average() - Chance) < 1e-9, $"The held-out figure of {figure.Key} is {figure.Average()}."));
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void The_same_measure_shows_a_gain_once_each_query_has_a_copy_in_the_other_fold(string study)
    {
        int[] seeds = Seeded.Many(Queries, query => query / 2);

        double learned = Seeded.Many(2, way => HeldOut(study, seeds, _ => way == 1)["learned"]).Average();

        Assert.InRange(learned, Chance + 0.005, 1);
    }

    /// <summary>Every held-out figure of a study in two folds, by contender or method.</summary>
    private Dictionary<string, double> HeldOut(string study, int[] seeds, Func<int, bool> isReversed)
    {
        // Queries go to the folds in turn, in the order of their ids.
        string[] ids = Seeded.Many(Queries, query => $"q{query:00}");
        string[] runs = Seeded.Many(4, ranker => Run($"r{ranker}", ids.SelectMany((id, query) =>
            Shuffled(seeds[query], stream: 1 + ranker).Select((item, place) => $"{id} {item} {1000 / (3 + ranker + place)}"))));

        // Half of the items are good, and each is paired with one that is not.
        var pairs = (
            from query in Enumerable.Range(0, Queries)
            from two in Shuffled(seeds[query], stream: 0).Chunk(2)
            let good = isReversed(query) ? 1 : 0
            select (Query: ids[query], Good: two[good], Bad: two[1 - good])).ToArray();
        IEnumerable<string> clicks = pairs.Select(pair => $"{pair.Query},{pair.Bad},1,0\n{pair.Query},{pair.Good},2,1");

        string[] line = [.. study.Split(' ').SelectMany(WithFile), .. runs, "--folds", "2", "--json"];
        JsonElement result = ToolRun.Of(line).Json();

        var figures = result.GetProperty("heldOut").EnumerateObject().ToDictionary(one => one.Name, one => one.Value.GetDouble());
        if (study.Contains("--all", StringComparison.Ordinal))
        {
            foreach (JsonElement method in result.GetProperty("methods").EnumerateArray())
            {
                figures.Add($"the method {method.GetProperty("method")}", method.GetProperty("heldOut").GetDouble());
            }
        }

        if (study.Contains("weights", StringComparison.Ordinal))
        {
            figures.Add("additive", result.GetProperty("additive").GetProperty("heldOut").GetDouble());
        }

        return figures;

        string[] WithFile(string word) => word switch
        {
            "--qrels" =>
            [
                word, Qrels(pairs.SelectMany(pair => new[] { $"{pair.Query} {pair.Good} 1", $"{pair.Query} {pair.Bad} 0" })),
                "--metric", "precision@4",
            ],
            "--pairs" => [word, Table(word, "query,winner,loser", pairs.Select(pair => $"{pair.Query},{pair.Good},{pair.Bad}"))],
            "--clicks" => [word, Table(word, "query,item,position,clicked", clicks)],
            "--contexts" => [word, Table(word, "query,context", ids.Select((id, query) => $"{id},kind{query / 2 % 3}"))],
            _ => [word],
        };
    }

    /// <summary>An order of the items for each seed and stream. Generators with close seeds would give related orders.</summary>
    private static IEnumerable<string> Shuffled(int seed, int stream) => Seeded.Many(PoolSize, item => $"d{item}")
        .OrderBy(item => BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes($"{seed} {stream} {item}"))));

    private string Table(string flag, string header, IEnumerable<string> rows) =>
        Folder.Write($"{flag.TrimStart('-')}.csv", string.Join('\n', rows.Prepend(header)));
}
