using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class FuseCommandTests : CommandTest
{
    public static TheoryData<string> Methods => ["rrf", "combsum", "blend"];

    [Fact]
    public void The_default_is_RRF_as_a_TREC_run()
    {
        ToolRun fuse = ToolRun.Of("fuse", Run("a", "1 x 9", "1 y 3"), Run("b", "1 y 1")).SucceededQuietly();

        // (61/62 + 1) ÷ 2, and 1 ÷ 2.
        Assert.Equal("1 Q0 y 1 0.9919355 preford\n1 Q0 x 2 0.5000000 preford\n", fuse.Output);
    }

    [Fact]
    public void A_query_gets_1000_items_unless_top_says_otherwise()
    {
        string run = Run("a", Enumerable.Range(0, 1200).Select(item => $"1 d{item} {item}"));

        Assert.Equal(1000, Entries(ToolRun.Of("fuse", run)).Length);
        Assert.Equal("d1199 d1198", Items(ToolRun.Of("fuse", run, "--top", "2")));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Weights_decide_between_rankers_that_disagree(string method)
    {
        string[] line = ["fuse", Run("a", "1 x 2", "1 y 1"), Run("b", "1 y 2", "1 x 1"), "--method", method, "--weights"];

        Assert.Equal("x y", Items(ToolRun.Of([.. line, "a=2"])));
        Assert.Equal("y x", Items(ToolRun.Of([.. line, "a=2,b=3"])));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_order_and_names_of_the_runs_do_not_matter(string method)
    {
        string[] renamed =
        [
            Folder.Write("a.run", File.ReadAllBytes(SampleRun("vector"))),
            Folder.Write("c.run", File.ReadAllBytes(SampleRun("keyword"))),
            Folder.Write("b.run", File.ReadAllBytes(SampleRun("title"))),
        ];

        Assert.Equal(
            ToolRun.Of("fuse", Repository.SampleRuns, "--method", method).Succeeded().Output,
            ToolRun.Of(["fuse", .. renamed, "--method", method]).Output);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Items_of_single_and_constant_lists_count_as_retrieved_and_scores_fall_strictly(string method)
    {
        string[] runs = [Run("empty"), Run("single", "1 x 5"), Run("constant", "1 x 0", "1 y 0", "1 z 0")];

        ToolRun fuse = ToolRun.Of(["fuse", .. runs, "--method", method]).Warned("empty");

        Assert.Equal("x z y", Items(fuse));
        double[] scores = [1.1, .. Entries(fuse).Select(entry => entry.Score), 0];
        Assert.Equal(scores.Distinct().OrderDescending(), scores);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Items_that_one_ranker_ties_are_ordered_by_the_others(string method)
    {
        string tied = Run("a", "1 x 1", "1 y 1");

        Assert.Equal("x y", Items(ToolRun.Of("fuse", tied, Run("b", "1 x 2", "1 y 1"), "--method", method)));
        Assert.Equal("y x", Items(ToolRun.Of("fuse", tied, Run("b", "1 x 1", "1 y 2"), "--method", method)));
    }

    [Fact]
    public void A_repeated_item_votes_once_at_its_best_place_with_a_warning()
    {
        string expected = ToolRun.Of("fuse", Run("a", "1 x 3", "1 y 2")).Output;

        Assert.Equal(expected, ToolRun.Of("fuse", Run("a", "1 x 1", "1 y 2", "1 x 3")).Warned("twice", "x in query 1").Output);
    }

    [Fact]
    public void Distances_are_read_upside_down_on_request() =>
        Assert.Equal("near far", Items(ToolRun.Of("fuse", Run("a", "1 far 9", "1 near 1"), "--lower-is-better", "a")));

    [Fact]
    public void Runs_that_share_no_item_are_warned_of_with_an_id_from_each() =>
        ToolRun.Of("fuse", Run("a", "1 007 1"), Run("b", "1 7 1")).Warned("\"007\"", "\"7\"");

    [Fact]
    public void Two_runs_of_one_name_are_refused() =>
        ToolRun.Of("fuse", Run("a", "1 x 1"), Folder.Write("a.txt", "1 Q0 x 1 1 tag")).Refused("a.run", "a.txt");

    [Theory]
    [InlineData("1 Q0 y 2 NaN tag", "NaN")]
    [InlineData("1 Q0 y 2 -inf tag", "-inf")]
    [InlineData("1 Q0 y 2 1e999 tag", "1e999")]
    [InlineData("1 Q0 stray", "stray")]
    public void A_bad_line_is_refused_by_place_and_value_and_the_old_output_is_kept(string line, string value)
    {
        string run = Folder.Write("a.run", $"1 Q0 x 1 2 tag\n{line}\n"), output = Folder.Write("fused.run", "old");

        ToolRun.Of("fuse", run, "-o", output).Refused("a.run:2:", value);

        Assert.Equal("old", File.ReadAllText(output));
        Assert.Equal(2, Directory.GetFileSystemEntries(Folder.Root).Length);
    }

    [Fact]
    public void An_output_in_the_folder_of_runs_is_warned_of() =>
        ToolRun.Of("fuse", Path.GetDirectoryName(Run("a", "1 x 1")) + "/", "-o", Folder.PathOf("runs/fused.run"))
            .Warned("read as one next time");

    [Fact]
    public void A_gzipped_output_reads_back_in_the_same_order()
    {
        string output = Folder.PathOf("fused.run.gz");

        Assert.Equal("", ToolRun.Of("fuse", Repository.SampleRuns, "-o", output).Succeeded().Output);

        Assert.Equal([0x1f, 0x8b], File.ReadAllBytes(output)[..2]);
        Assert.Equal(Items(ToolRun.Of("fuse", Repository.SampleRuns)), Items(ToolRun.Of("fuse", output)));
    }
}
