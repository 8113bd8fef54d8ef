using System.Text;
using Preford.Formats;
using Preford.Formats.Files;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Formats;

public class RankingShelfTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_shelf_changes_no_output_warning_or_error_whether_or_not_the_runs_are_grouped() => Seeded.Check(
        random =>
        {
            using var folder = new TempFolder();
            string[] paths = Seeded.Many(random.Next(1, 4), ranker => Path.Join(folder.Root, $"r{ranker}.run"));
            Array.ForEach(paths, path => File.WriteAllLines(path, RandomLines(random)));
            using var shelf = new RankingShelf { BytesInMemory = random.Pick(0, 300), FewestBytes = random.Pick(0, 100) };

            Assert.Equal(Outcome(paths, shelf: null), Outcome(paths, shelf));
        },
        cases: 100);

    [Theory]
    [InlineData("", true)]
    [InlineData("missing", false)]
    public void A_grouped_run_is_shelved_where_a_file_can_be_made_and_leaves_none(string subfolder, bool isShelved)
    {
        using var folder = new TempFolder();
        using var shelf = new RankingShelf { Folder = Path.Join(folder.Root, subfolder), BytesInMemory = 0, FewestBytes = 0 };
        using var file = new InputFile("a.run", new MemoryStream("p Q0 a 1 2 t\np Q0 b 2 1 t\nq Q0 c 1 3 t\n"u8.ToArray()));

        Run run = RunFiles.Read(file, "a", new() { Shelf = shelf }, new(_ => { }, _ => { }, Cancellation))[0];

        Assert.Equal(isShelved, run.Rankings is IStoredRankings);
        Assert.Equal([new("a", 2), new("b", 1)], run.GetRanking("p"));
        Assert.Equal((2, 1, 0), (run.CountOf(0, "p"), run.CountOf(0, "q"), run.CountOf(0, "absent")));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    /// <summary>Lists with ties and repeats. Some files have two tags, a query that comes back, any order, or a fault.</summary>
    private static string[] RandomLines(Random random)
    {
        int levels = random.Pick(1, 5, 1000);
        string[] lines =
        [
            .. from tag in random.Pick<string[]>(["t"], ["t"], ["t"], [$"a{random.Next()}", $"b{random.Next()}"])
               from query in random.Shuffled(Enumerable.Range(0, 12)).Take(random.Next(1, 12))
               from rank in Enumerable.Range(1, random.Next(1, 15))
               select $"q{query} Q0 d{random.Next(40)} {rank} {random.Next(levels)} {tag}",
        ];
        return random.Next(10) switch
        {
            0 => random.Shuffled(lines),
            1 or 2 => [.. lines[1..], lines[0]],
            3 => [.. lines, "q1 Q0 d1 1 NaN t"],
            _ => lines,
        };
    }

    private static List<string> Outcome(string[] paths, RankingShelf? shelf)
    {
        List<string> said = [];
        try
        {
            RunSet runs = RunFiles.Read(paths, new() { Shelf = shelf, OnWarning = Note }, Cancellation);
            using var fused = new MemoryStream();
            RunFiles.WriteFused(fused, FileFormat.Trec, runs, Model.CombSum(), new() { OnWarning = Note }, Cancellation);
            said.Add(Encoding.UTF8.GetString(fused.ToArray()));
            var grades = runs.Queries.ToDictionary(query => query, _ => new Dictionary<string, double> { ["d1"] = 1 });
            EvaluationResult scores = runs.Evaluate(Judgments.From(grades), new() { OnWarning = Note }, Cancellation);
            said.AddRange(runs.Rankers.Select(ranker => string.Join(' ', scores[ranker, "ndcg@10"].Values)));
        }
        catch (InvalidInputException refusal)
        {
            said.Add(refusal.Message);
        }

        return said;

        void Note(InputWarning warning) => said.Add(warning.Message);
    }
}
