using Preford.Formats;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Formats;

/// <summary>The public writers, through real files.</summary>
public sealed class WritingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("out.run", FileFormat.Trec)]
    [InlineData("out.json", FileFormat.Json)]
    [InlineData("out.tsv.gz", FileFormat.Tsv)]
    [InlineData("out.parquet", FileFormat.Parquet)]
    public void A_fused_run_reads_back_the_same_whether_it_was_held_or_streamed(string name, FileFormat format)
    {
        RunSet runs = RunFiles.Read(Repository.SampleRuns, null, Token);
        Run fused = runs.Fuse(Model.Rrf(), new() { Top = 7 }, Token);
        RunFiles.Write(PathOf(name), fused, null, Token);
        using (FileStream output = File.Create(PathOf("streamed")))
        {
            RunFiles.WriteFused(output, format, runs, Model.Rrf(), new() { Top = 7 }, Token);
        }

        Assert.Equal(7 * 120, Entries(fused).Length);
        Assert.All(
            [name, "streamed"], file => Assert.Equal(Entries(fused), Entries(RunFiles.Read(PathOf(file), null, Token).Runs[0])));

        static (string, string, double)[] Entries(Run run) =>
            [.. run.Queries.SelectMany(query => run.GetRanking(query).Select(hit => (query, hit.Id, hit.Score)))];
    }

    [Fact]
    public void An_empty_run_among_several_is_left_out_with_a_warning()
    {
        var runs = new RunSet(
            Run.Ordered("full", new Dictionary<string, string[]> { ["q"] = ["a"] }),
            Run.Ordered("empty", new Dictionary<string, string[]>()));
        List<InputWarning> warnings = [];

        RunFiles.Write(PathOf("runs.csv"), runs, new() { OnWarning = warnings.Add }, Token);

        Assert.Equal(["full"], RunFiles.Read(PathOf("runs.csv"), null, Token).Rankers);
        Assert.StartsWith("Left out empty,", Assert.Single(warnings).Message);
    }

    [Fact]
    public void Judgments_read_back_the_same()
    {
        Judgments judgments = JudgmentFiles.Read(Repository.SampleQrels, null, Token);

        JudgmentFiles.Write(PathOf("qrels.jsonl"), judgments, null, Token);

        Assert.StartsWith("{", File.ReadAllText(PathOf("qrels.jsonl")));
        Assert.Equal(judgments.Grades, JudgmentFiles.Read(PathOf("qrels.jsonl"), null, Token).Grades);
    }

    [Theory]
    [InlineData("log.csv")]
    [InlineData("log.tsv")]
    [InlineData("log.jsonl")]
    public void A_click_log_reads_back_the_same(string name) => Seeded.Check(random =>
    {
        using var folder = new TempFolder();
        bool isTable = name != "log.jsonl";
        string[] ids = ["007", "7", "=1+1", "a,b;c", "\"é😀\"", "#1", "query"];
        var log = new ClickLog(Seeded.Many(random.Next(1, 6), number =>
        {
            string[] shown = random.GetItems(ids, random.Next(1, 6));
            string query = random.Pick(ids) + (isTable ? "" : $"{number}");
            return new LoggedImpression(
                query, shown, random.GetItems(shown, random.Next(3)), isTable ? null : random.Pick(null, "red hat"));
        }));

        ClickFiles.Write(Path.Combine(folder.Root, name), log, null, Token);

        Assert.Equal(Described(log), Described(ClickFiles.Read(Path.Combine(folder.Root, name), null, Token)));
    });

    [Fact]
    public void A_table_keeps_a_position_that_has_no_item()
    {
        ClickLog log = ClickFiles.Read(_folder.Write("gap.csv", "query,item,position,clicked\nq,a,2,0\nq,b,4,1\n"), null, Token);

        ClickFiles.Write(PathOf("copy.csv"), log, null, Token);

        Assert.Equal([null, "a", null, "b"], ClickFiles.Read(PathOf("copy.csv"), null, Token).Impressions.Single().Items);
        Expect.Refusal(() => ClickFiles.Write(PathOf("copy.jsonl"), log, null, Token), "without an item");
    }

    [Fact]
    public void What_would_not_read_back_is_refused_and_leaves_no_file()
    {
        LoggedImpression plain = new("q", ["a"], ["a"]), typed = new("q", ["a"], ["a"], "red hat");
        RunSet runs = RunFiles.Read(Repository.SampleRuns, null, Token);

        Expect.Refusal(() => ClickFiles.Write(PathOf("x.csv"), new([typed]), null, Token), "has a text");
        Expect.Refusal(() => ClickFiles.Write(PathOf("x.csv"), new([new("q", [" a"], [" a"])]), null, Token), "white space");
        Expect.Refusal(() => ClickFiles.Write(PathOf("x.jsonl"), new([plain, plain]), null, Token), "several impressions");
        Expect.Refusal(() => ClickFiles.Write(PathOf("x.parquet"), new([plain]), null, Token), "holds no clicks");
        Expect.Refusal(() => RunFiles.Write(PathOf("x.run"), runs, null, Token), "holds one run");
        Expect.Refusal(() => RunFiles.Write(PathOf("x.letor"), runs, null, Token), "LETOR");
        Expect.Refusal(() => RunFiles.Write(PathOf("x.xlsx"), runs, null, Token), "names no format");
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    private static IEnumerable<string> Described(ClickLog log) => log.Impressions.Select(shown =>
        $"{shown.Query}|{shown.Text}|{string.Join('|', shown.Items)}|{string.Join('|', shown.Clicked)}");

    private string PathOf(string name) => Path.Combine(_folder.Root, name);
}
