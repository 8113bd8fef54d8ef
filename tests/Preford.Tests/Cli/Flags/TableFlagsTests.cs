using Preford.Cli;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Flags;

public sealed class TableFlagsTests : CommandTest
{
    [Theory]
    [InlineData("--columns", "learn fuse eval compare explain trec-eval convert simulate search order")]
    [InlineData("--sheet", "learn fuse eval compare explain trec-eval convert simulate search order")]
    [InlineData("--grades", "learn eval compare trec-eval convert simulate")]
    public void Every_command_that_reads_such_a_table_has_the_flag(string flag, string commands) => Assert.Subset(
        Tool.Root().Subcommands.Where(command => command.Options.Any(option => option.Name == flag))
            .Select(command => command.Name).ToHashSet(),
        commands.Split(' ').ToHashSet());

    [Fact]
    public void A_missing_column_is_named_and_the_flag_maps_any_names_for_each_input()
    {
        string[] eval = Eval("frage,ding,wert\n1,hat,2\n1,cap,3", "frage,ware,ding,note\n1,hat,cap,1");

        ToolRun.Of(eval).Refused("there is no query and no item", "--columns query=NAME,item=NAME");
        ToolRun mapped = ToolRun.Of([.. eval, "--columns", "query=frage,item=ding,qrels.item=ware,score=wert,grade=note"]);

        Assert.Equal(0.5, mapped.SucceededQuietly().Number("metrics", "mrr"));
    }

    [Theory]
    [InlineData("score=pionts", "no table that needs one has it")]
    [InlineData("thing=item", "No column has the role \"thing\"")]
    [InlineData("item", "Write ROLE=NAME")]
    public void A_name_that_cannot_be_used_is_refused(string names, string phrase) => ToolRun.Of(
        [.. Eval("query,item,score,points\n1,hat,2,1", "query,item,grade\n1,hat,1"), "--columns", names]).Refused(phrase);

    [Fact]
    public void The_advice_on_ranks_that_are_scores_gives_the_order_of_the_scores()
    {
        string[] eval = Eval("query,item,rank\n1,cap,0.2\n1,hat,0.7", "query,item,grade\n1,hat,1");

        ToolRun.Of(eval).Refused("--columns score=rank");

        Assert.Equal(1, ToolRun.Of([.. eval, "--columns", "score=rank"]).SucceededQuietly().Number("metrics", "mrr"));
    }

    [Fact]
    public void A_column_of_distances_puts_the_nearest_first() => Assert.Equal(
        1, ToolRun.Of(Eval("query,item,distance\n1,cap,0.7\n1,hat,0.2", "query,item,grade\n1,hat,1")).Number("metrics", "mrr"));

    [Fact]
    public void The_grades_that_are_offered_for_labels_work_and_what_is_dropped_is_in_the_JSON()
    {
        string[] eval = Eval("query,item,score\n1,cap,2\n1,hat,1", "query,item,label\n1,cap,Bad\n1,hat,Good\n1,fez,");

        ToolRun.Of(eval).Refused("--grades Good=1,Bad=0");
        ToolRun graded = ToolRun.Of([.. eval, "--grades", "Good=1,Bad=0"]);

        Assert.Equal(0.5, graded.Number("metrics", "mrr"));
        Assert.Contains("not judged: 1 in all", Assert.Single(graded.Json("warnings").EnumerateArray()).GetString());
    }

    private string[] Eval(string run, string qrels) =>
        ["eval", Folder.Write("run.csv", run), "--qrels", Folder.Write("qrels.csv", qrels), "-m", "mrr", "--json"];
}
