using Preford.Tests.Support;

namespace Preford.Tests.Cli.Flags;

public sealed class OrdererFlagsTests : CommandTest
{
    private const string ModelText = """
        {"format": "preford-model", "version": 1, "kind": "hedge", "beta": 0.5, "unlisted": "last", "rankers": {
          "a": {"depth": 4, "scores": "higherIsBetter", "weight": 0.6},
          "b": {"depth": 4, "scores": "higherIsBetter", "weight": 0.4}}}
        """;

    [Fact]
    public void Greedy_is_the_default_and_can_overrule_a_majority()
    {
        Assert.Equal("x y w z", Items(Hedge("fuse")));
        Assert.Equal("x y w z", Items(Hedge("fuse", "--orderer", "greedy")));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("scc-greedy")]
    [InlineData("search")]
    [InlineData("exact")]
    [InlineData("search", "--time", "0.05")]
    public void A_better_orderer_follows_the_majority_with_scores_that_never_rise(params string[] flags)
    {
        ToolRun fuse = Hedge("fuse", ["--orderer", .. flags]);
        double[] scores = [.. Entries(fuse).Select(entry => entry.Score)];

        Assert.Equal("w x y z", Items(fuse));
        Assert.Equal(scores.OrderDescending(), scores);
    }

    [Fact]
    public void Explain_shows_the_order_that_fuse_writes() =>
        Assert.Matches(@"1 +w .*\n +2 +x ", Hedge("explain", "--query", "1", "--orderer", "exact").Succeeded().Output);

    [Fact]
    public void A_model_that_sorts_refuses_an_orderer() =>
        ToolRun.Of("fuse", Run("a", "1 x 1"), "--orderer", "search").Refused("--orderer", "Hedge model");

    [Fact]
    public void An_orderer_of_fixed_work_refuses_a_time() => Hedge("fuse", "--time", "1").Refused("--time", "greedy");

    [Fact]
    public void Only_greedy_takes_a_pool_past_the_dense_limit()
    {
        string run = Run("a", Enumerable.Range(0, Limits.DenseItems + 1).Select(item => $"1 d{item} {item}"));
        string[] line = ["fuse", run, "--model", Folder.Write("model.json", ModelText), "--top", "1"];

        Assert.Equal("d5000", Items(ToolRun.Of(line)));
        ToolRun.Of([.. line, "--orderer", "random"]).Refused("Query \"1\"", "5,001 items", "greedy");
    }

    private ToolRun Hedge(string command, params string[] flags) => ToolRun.Of(
    [
        command,
        Run("a", "1 w 4", "1 x 3", "1 y 2", "1 z 1"),
        Run("b", "1 x 4", "1 y 3", "1 z 2", "1 w 1"),
        "--model",
        Folder.Write("model.json", ModelText),
        .. flags,
    ]);
}
