using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class ConvertCommandTests : CommandTest
{
    [Theory]
    [InlineData("csv")]
    [InlineData("tsv.gz")]
    [InlineData("jsonl")]
    [InlineData("parquet")]
    [InlineData("parquet.gz")]
    public void Converted_runs_and_judgments_score_as_the_originals_do(string extension)
    {
        string runs = Folder.PathOf($"runs.{extension}"), qrels = Folder.PathOf($"qrels.{extension}");
        ToolRun.Of("convert", Repository.SampleRuns, "-o", runs).SucceededQuietly();
        ToolRun.Of("convert", "--qrels", Repository.SampleQrels, "-o", qrels).SucceededQuietly();
        Assert.Equal(Scores(Repository.SampleRuns, Repository.SampleQrels), Scores(runs, qrels));
    }

    [Theory]
    [InlineData("json")]
    [InlineData("jsonl")]
    [InlineData("csv")]
    [InlineData("parquet")]
    public void A_fused_run_has_the_same_falling_scores_in_every_format(string extension)
    {
        string run = Run("a", "q x 1", "q y 1", "q z 1", "r x 2"), fused = Folder.PathOf($"fused.{extension}");
        ToolRun.Of("fuse", run, "-o", fused).Succeeded();
        var entries = Entries(ToolRun.Of("convert", fused));
        Assert.Equal(Entries(ToolRun.Of("fuse", run)), entries);
        Assert.Distinct(entries.Select(entry => (entry.Query, entry.Score)));
    }

    [Fact]
    public void Items_are_written_once_and_best_first_and_ties_stay_tied()
    {
        string run = Run("a b", "q d10 1.5", "q x 0.25", "q d9 1.5", "q x 3");
        Assert.Equal(
            "q Q0 x 1 3 a_b\nq Q0 d9 2 1.5 a_b\nq Q0 d10 3 1.5 a_b\n", ToolRun.Of("convert", run).Warned("twice").Output);
        Assert.Equal("q\tx\t1\nq\td9\t2\nq\td10\t3\n", ToolRun.Of("convert", run, "--to", "msmarco").Succeeded().Output);
        Assert.Equal(
            "q Q0 x 1 -0.25 a_b\n",
            ToolRun.Of("convert", run, "--lower-is-better", "a b", "--depth", "1").Warned("negated").Output);
    }

    [Fact]
    public void LETOR_takes_runs_and_judgments_together_and_reads_back_the_same()
    {
        string[] runs = [Run("a", "q x 9", "q y 9", "q z 1"), Run("b", "q z 5")];
        string letor = Folder.PathOf("all.letor");
        ToolRun.Of(["convert", .. runs, "--qrels", Qrels("q x 2", "q w 0"), "-o", letor]).Warned("a is 1, b is 2");
        const string Lines = """
            0 qid:q 1:NULL 2:NULL #docid = w
            2 qid:q 1:1 2:NULL #docid = x
            -1 qid:q 1:1 2:NULL #docid = y
            -1 qid:q 1:3 2:1 #docid = z

            """;
        Assert.Equal(Lines, File.ReadAllText(letor));
        Assert.Equal(Lines, ToolRun.Of("convert", letor, "--qrels", letor, "--to", "letor").SucceededQuietly().Output);
    }

    [Fact]
    public void Several_runs_need_a_format_that_tells_them_apart_or_a_choice()
    {
        string table = Folder.Write("all.csv", "ranker,query,item,score\na,q,x,1\nb,q,y,1\n");
        ToolRun.Of("convert", table, "--to", "json").Refused("one run", "a, b", "--ranker");
        ToolRun.Of("convert", table, "--ranker", "c").Refused("\"c\"", "a, b");
        Assert.Equal("y", Items(ToolRun.Of("convert", table, "--ranker", "b")));
        ToolRun.Of("fuse", table, Run("a", "q x 1")).Refused("both name the ranker \"a\"");
    }

    [Theory]
    [InlineData("convert")]
    [InlineData("fuse")]
    public void An_id_that_the_format_cannot_hold_is_refused_and_nothing_is_written(string command)
    {
        string output = Folder.PathOf("out.run");
        ToolRun.Of(command, Folder.Write("a.json", """{"q": {"my doc": 1}}"""), "-o", output).Refused("\"my doc\"", "TREC");
        ToolRun.Of(command, Folder.Write("a.json", """{"#q": {"d": 1}}"""), "-o", output).Refused("\"#q\"", "comment");
        Assert.False(File.Exists(output));
    }

    [Fact]
    public void The_formats_can_be_given()
    {
        string run = Run("a", "q x 1"), qrels = Qrels("q x 1");
        ToolRun.Of("eval", run, "--qrels", qrels, "--format", "parquet").Refused(run, "not Parquet");
        ToolRun.Of("eval", run, "--qrels", qrels, "--qrels-format", "csv").Refused(qrels, "no header");
    }

    [Fact]
    public void What_cannot_be_converted_is_refused()
    {
        string run = Run("a", "q x 1"), qrels = Qrels("q x 1");
        ToolRun.Of("convert").Refused("either runs or --qrels");
        ToolRun.Of("convert", run, "--qrels", qrels).Refused("either runs or --qrels");
        ToolRun.Of("convert", run, "--to", "letor").Refused("needs both");
        ToolRun.Of("fuse", run, "--to", "letor").Refused("preford convert");
        ToolRun.Of("convert", run, "-o", Folder.PathOf("a.xlsx")).Refused("--to");
        ToolRun.Of("convert", "--qrels", qrels, "--depth", "1").Refused("--depth");
        ToolRun.Of("convert", "-", "--qrels", "-", "--to", "letor").Refused("only once");
    }

    private static string Scores(string runs, string qrels) =>
        ToolRun.Of("eval", runs, "--qrels", qrels, "--per-query", "--json").Succeeded().Output;
}
