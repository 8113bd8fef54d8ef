using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

/// <summary>Probabilities, cut-offs, groups, depths and names of runs, through the tool.</summary>
public sealed class PassageCommandTests : CommandTest
{
    private const string Table = "query,chunk_id,doc_id,tokens,score\nq,a#1,a,30,9\nq,a#2,a,30,8\nq,b#1,b,50,7\nq,c#1,c,10,6\n";

    [Fact]
    public void Fuse_writes_probabilities_and_each_lists_chance_and_may_leave_a_query_empty()
    {
        string model = SampleModel("--calibrate"), chances = Folder.PathOf("chances.csv");
        string[] fuse = ["fuse", Repository.SampleRuns, "--model", model];
        var all = Entries(ToolRun.Of([.. fuse, "--probabilities"]));
        double least = all.GroupBy(entry => entry.Query).Select(query => query.First().Score).Order().ElementAt(3) - 1e-5;

        ToolRun cut = ToolRun.Of([.. fuse, "--probabilities", "--min-probability", $"{least}", "--chances", chances]);

        Assert.Equal(Items(ToolRun.Of(fuse)), string.Join(' ', all.Select(entry => entry.Item)));
        Assert.Equal(all.Where(entry => entry.Score >= least), Entries(cut.Warned("no hit for 3 queries")));
        Assert.Equal(3, File.ReadLines(chances).Count(line => line.EndsWith(",0,0.0000", StringComparison.Ordinal)));
        Assert.Contains("probability", ToolRun.Of("explain", Repository.SampleRuns, "--model", model, "--query", "q001").Output);
        ToolRun.Of("fuse", Repository.SampleRuns, "--recall", "0.8").Refused("no probabilities", "learn --calibrate");
    }

    [Theory]
    [InlineData("--group-column doc_id", "a b c")]
    [InlineData("--group-column doc_id --max-per-group 1", "a#1 b#1 c#1")]
    [InlineData("--group-column doc_id --max-per-group 1 --budget 85 --cost-column tokens", "a#1 b#1")]
    [InlineData("--columns item=chunk_id --group-prefix #", "a b c")]
    [InlineData("--columns item=chunk_id --groups TABLE --max-per-group 1 --top 2", "a#1 b#1")]
    [InlineData("--columns item=chunk_id --budget 60 --costs TABLE", "a#1 a#2")]
    public void Groups_and_costs_come_from_a_column_a_file_or_a_prefix(string flags, string items)
    {
        string run = Folder.Write("dense.csv", Table);

        Assert.Equal(items, Items(ToolRun.Of(["fuse", run, .. flags.Split(' ').Select(word => word == "TABLE" ? run : word)])
            .SucceededQuietly()));
    }

    [Theory]
    [InlineData("--budget 60 --cost-column token", "in the column \"token\"")]
    [InlineData("--groups TABLE --group-column parent", "in the column \"parent\"")]
    [InlineData("--group-column doc_id --budget 60 --cost-column tokens", "give costs by group")]
    [InlineData("--max-per-group 1", "needs groups")]
    [InlineData("--probabilities --to msmarco", "has no scores")]
    [InlineData("--chances OUT -o ./OUT", "where the run goes")]
    public void Flags_that_would_not_do_what_they_say_are_refused(string flags, string reason)
    {
        string run = Folder.Write("dense.csv", Table);
        var words = flags.Split(' ').Select(word => word == "TABLE" ? run : word.Contains("OUT") ? Folder.PathOf(word) : word);

        ToolRun.Of(["fuse", run, "--columns", "item=chunk_id", .. words]).Refused(reason);
    }

    [Fact]
    public void Whole_groups_are_scored_by_their_own_judgments_or_by_their_items()
    {
        string run = Run("distances", "q a#1 1", "q a#2 2", "q b#1 3", "q b#2 0.5");
        string[] eval = ["eval", run, "--lower-is-better", "distances", "--group-prefix", "#", "-m", "mrr", "--json", "--qrels"];

        Assert.Equal(0.5, ToolRun.Of([.. eval, Qrels("q a 1")]).Number("metrics", "mrr"));
        Assert.Equal(0.5, ToolRun.Of([.. eval, Qrels("q a#1 0", "q a#9 1"), "--group-qrels"]).Number("metrics", "mrr"));
    }

    [Fact]
    public void Judgments_of_items_are_refused_where_there_are_no_judgments() => ToolRun.Of(
            "learn", Run("dense", "q a#1 2", "q b#1 1"), "--pairs", Folder.Write("pairs.csv", "query,winner,loser\nq,a,b\n"),
            "--group-prefix", "#", "--group-qrels")
        .Refused("--group-qrels", "without --qrels");

    [Fact]
    public void Groups_and_costs_that_do_not_fit_are_named()
    {
        string run = Run("dense", "q a#1 2", "q b 1");

        ToolRun.Of("fuse", run, "--group-prefix", "#").Warned("No group is given for 1 item", "\"b\"");
        ToolRun.Of("fuse", run, "--group-prefix", "/").Refused("No item of the runs has a group");
        ToolRun.Of("fuse", run, "--groups", Folder.Write("g.csv", "item,group\nb,x\nb,y\n")).Refused("g.csv:3", "\"y\"", "\"x\"");
        ToolRun.Of("fuse", run, "--budget", "9", "--costs", Folder.Write("c.csv", "item,cost\na#1,1\n")).Refused(
            "\"b\" has no cost");
        ToolRun.Of("fuse", run, "--budget", "9", "--costs", Folder.Write("c.csv", "item,cost\nb,-1\n")).Refused("c.csv:2", "-1");
        ToolRun.Of("fuse", run, "--budget", "9").Refused("--costs");
        ToolRun.Of("fuse", run, "--max-per-group", "1").Refused("needs groups. Give --groups");
    }

    [Fact]
    public void Each_ranker_may_have_its_own_depth()
    {
        string[] fuse = ["fuse", Run("x", "q c 1", "q a 3", "q b 2"), Run("y", "q d 3", "q e 2", "q f 1"), "--depth"];

        Assert.Equal("d a e f", Items(ToolRun.Of([.. fuse, "x=1"])));
        Assert.Equal("d a b", Items(ToolRun.Of([.. fuse, "1,x=2"])));
        ToolRun.Of([.. fuse, "z=1"]).Refused("\"z\"", "x, y");
        ToolRun.Of([.. fuse, "x=0"]).Refused("--depth is \"x=0\"");
        ToolRun.Of([.. fuse, "x=1,x=2"]).Refused("two values");
    }

    [Fact]
    public async Task A_run_is_named_before_its_path_unless_a_file_has_that_very_name()
    {
        string[] paths = [Folder.Write("old/fused.run", "q Q0 a 1 1 t\n"), Folder.Write("k=60.run", "q Q0 b 1 1 t\n")];
        Folder.Write("60.run", "q Q0 other 1 1 t\n");
        using var tool = new ToolProcess(Folder.Root, "convert", "base=old/fused.run", "k=60.run", "--to", "csv");

        string[] rows = (await tool.Finished()).Succeeded().Output.Split('\n');

        Assert.Contains(rows, row => row.Contains("base") && row.Contains(",a,"));
        Assert.Contains(rows, row => row.Contains("k=60") && row.Contains(",b,"));
        ToolRun.Of("fuse", $"x={paths[0]}", "-o", paths[0]).Refused("also an input");
        ToolRun.Of("fuse", $"x={Folder.Root}").Refused("it is a folder");
        ToolRun.Of("fuse", $"x={paths[0]}", $"x={paths[1]}").Refused("both name the ranker");
    }
}
