using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class RunWarningTests : CommandTest
{
    [Fact]
    public void A_hit_with_its_querys_id_counts_with_a_warning_unless_the_flag_drops_it()
    {
        string run = Run("dense", "12 112 9", "12 12 8", "12 7 7", "30 30 9", "30 4 8");
        string[] eval = ["eval", run, "--qrels", Qrels("12 7 1", "30 4 1"), "-m", "mrr", "--json"];

        ToolRun kept = ToolRun.Of(eval).Warned("2 queries", "own id", "--ignore-identical-ids");
        ToolRun dropped = ToolRun.Of([.. eval, "--ignore-identical-ids", "--depth", "2"]).SucceededQuietly();

        Assert.Equal((1 / 3.0 + 1 / 2.0) / 2, kept.Number("metrics", "mrr"), 12);
        Assert.Equal((1 / 2.0 + 1) / 2, dropped.Number("metrics", "mrr"), 12);
    }

    [Fact]
    public void An_own_id_that_is_relevant_or_deep_in_the_list_or_part_of_another_needs_no_warning() => ToolRun.Of(
        "eval",
        Run("dense", ["a a 1", "1 11 2", "1 21 1", .. Enumerable.Range(40, 11).Select(item => $"50 {item} {-item}")]),
        "--qrels",
        Qrels("a a 1", "1 21 1", "50 40 1")).SucceededQuietly();

    [Theory]
    [InlineData("eval", "-m", "recall")]
    [InlineData("compare", "-m", "map")]
    [InlineData("learn", "-m", "mrr")]
    [InlineData("learn", "--method", "posfuse")]
    [InlineData("simulate", "-m", "map", "--impressions", "10")]
    public void Grades_that_all_lie_below_the_relevance_level_get_a_warning(string command, params string[] flags)
    {
        string[] line = [command, .. FractionalInputs(), .. flags];

        ToolRun.Of(line).Warned("No grade reaches", "--relevance-level 0.6 or less");
        Assert.DoesNotContain("No grade reaches", ToolRun.Of([.. line, "--relevance-level", "0.6"]).Succeeded().Error);
    }

    [Fact]
    public void A_metric_without_a_relevance_level_needs_no_such_warning() =>
        ToolRun.Of(["eval", .. FractionalInputs(), "-m", "ndcg"]).SucceededQuietly();

    private string[] FractionalInputs() =>
    [
        Run("one", "1 a 2", "1 b 1", "2 a 2", "2 b 1"), Run("two", "1 a 1", "1 b 2", "2 a 2", "2 b 1"),
        "--qrels", Qrels("1 a 0.6", "1 b 0.2", "2 a 0.5", "2 b 0"),
    ];
}
