using Preford.Tests.Docs;
using Preford.Tests.Support;

namespace Preford.Tests.Samples;

public sealed class LearnTests
{
    [Theory]
    [InlineData("samples/data/runs")]
    [InlineData("samples/data/runs/title.run")]
    public async Task It_prints_the_held_out_figure_that_the_tool_finds(string runs)
    {
        double expected = ToolRun.Of("learn", Repository.PathOf(runs), "--qrels", Repository.SampleQrels, "--json")
            .Number("heldOut", "learned");

        Assert.StartsWith(FormattableString.Invariant($"Held-out nDCG@10: {expected:F4}\n"), await RunAsync(runs));
    }

    [Fact]
    public async Task The_readme_shows_what_it_prints() => Assert.Equal(
        Page.Blocks("samples/Learn/README.md").Single(block => block.Language == "text").Text.Trim(),
        (await RunAsync("samples/data/runs")).Trim());

    private static async Task<string> RunAsync(string runs)
    {
        using var learn = new SampleProcess("Learn", Repository.Root, runs, "samples/data/qrels.txt");
        return await learn.SucceededAsync();
    }
}
