using System.Text.Json;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class ExplainCommandTests : CommandTest
{
    [Theory]
    [InlineData("additive")]
    [InlineData("hedge")]
    public void The_hits_are_those_of_fuse_and_their_shares_sum_to_their_scores(string learner)
    {
        string[] input = [Repository.SampleRuns, "--model", SampleModel("--learner", learner)];
        var fused = Entries(ToolRun.Of(["fuse", .. input, "--top", "10"])).Where(entry => entry.Query == "q001").ToArray();

        JsonElement[] hits = [.. ToolRun.Of(["explain", .. input, "--query", "q001", "--json"]).Json("items").EnumerateArray()];

        Assert.Equal(10, hits.Length);
        Assert.Equal(fused.Select(entry => entry.Item), hits.Select(hit => hit.GetProperty("id").GetString()));
        Assert.All(hits, (hit, place) =>
        {
            Assert.Equal(fused[place].Score, ScoreOf(hit), 1e-5);
            Assert.Equal(ScoreOf(hit), hit.GetProperty("shares").EnumerateArray().Sum(ScoreOf), 1e-9);
        });

        static double ScoreOf(JsonElement element) => element.GetProperty("score").GetDouble();
    }

    [Fact]
    public void The_table_gives_each_rankers_share_and_rank_largest_first()
    {
        ToolRun explain = ToolRun.Of("explain", Run("a", "1 x 9", "1 y 3"), Run("b", "1 y 1"), "--query", "1").SucceededQuietly();

        Assert.Matches(@"1 +y +0\.9919 +0\.5000 b \(#1\) +0\.4919 a \(#2\)\n +2 +x +0\.5000 +0\.5000 a \(#1\)\n", explain.Output);
    }
}
