using System.Text.RegularExpressions;
using Preford.Cli;
using Preford.Tests.Support;

namespace Preford.Tests.Cli;

public sealed class ToolTests : CommandTest
{
    [Fact]
    public void No_arguments_give_the_help_with_an_example() =>
        Assert.Contains("Example:", ToolRun.Of().SucceededQuietly().Output);

    [Fact]
    public void The_help_lists_each_command_once_under_its_task_with_the_main_job_first()
    {
        string[] sections = ToolRun.Of("--help").SucceededQuietly().Output.ReplaceLineEndings("\n").Split("\n\n");

        var tasks = sections.SkipWhile(section => !section.StartsWith("Options:", StringComparison.Ordinal)).Skip(1).SkipLast(1)
            .Select(section => string.Join(' ', Regex.Matches(section, @"(?m)^\S.*|(?<=^  )\S+")));

        Assert.Equal(
            [
                "Learn and judge a fusion of runs: learn fuse export eval compare",
                "Ask a judge, and rate by its answers: judge sort rate",
                "Inspect and convert runs: explain trec-eval convert",
                "Learn from clicks: simulate serve",
                "Search documents: index search",
                "Order by votes, and repeat the paper: order reproduce",
            ],
            tasks);
    }

    [Fact]
    public void Only_the_command_that_is_named_is_built() =>
        Assert.Equal("eval", Assert.Single(Tool.Root("eval").Subcommands).Name);

    [Fact]
    public void The_version_is_printed() => Assert.Matches(@"^\d+\.\d+", ToolRun.Of("--version").SucceededQuietly().Output);

    [Theory]
    [InlineData("fsue", "fsue")]
    [InlineData("fuse", "No run is given")]
    [InlineData("fuse RUN --tpo 5", "no option --tpo")]
    [InlineData("fuse RUN -- -absent.run", "-absent.run: there is no such file")]
    [InlineData("order -- -absent.soc", "-absent.soc: there is no such file")]
    [InlineData("fuse RUN --top", "--top")]
    [InlineData("fuse RUN --top 0", "--top is \"0\"")]
    [InlineData("fuse RUN --top ten", "--top is \"ten\"")]
    [InlineData("fuse RUN --top 1 --top 2", "--top")]
    [InlineData("fuse RUN --depth -1", "--depth is \"-1\"")]
    [InlineData("fuse RUN --method best", "rrf, combsum, blend")]
    [InlineData("fuse RUN --method combsum --k 10", "no parameter k")]
    [InlineData("fuse RUN --k NaN", "--k is \"NaN\"")]
    [InlineData("fuse RUN --weights a", "NAME=W")]
    [InlineData("fuse RUN --weights a=-1", "a=-1")]
    [InlineData("fuse RUN --weights a=1,a=2", "twice")]
    [InlineData("fuse RUN --weights b=1", "b")]
    [InlineData("fuse RUN --lower-is-better b", "the rankers are a")]
    [InlineData("fuse RUN --model m.json --weights a=1", "--weights cannot be used")]
    [InlineData("fuse RUN --model m.json --method rrf", "--method cannot be used")]
    [InlineData("fuse absent.run", "absent.run")]
    [InlineData("fuse RUN --model absent.json", "absent.json")]
    [InlineData("fuse RUN -o RUN", "also an input")]
    [InlineData("fuse RUN -o absent/fused.run", "absent")]
    [InlineData("fuse QRELS", "qrels.txt:1")]
    [InlineData("eval RUN", "--qrels is missing")]
    [InlineData("eval RUN --qrels RUN", "a.run:1")]
    [InlineData("eval RUN --qrels QRELS -m best", "no metric \"best\"")]
    [InlineData("eval RUN --qrels QRELS -m ndcg@0", "ndcg@0")]
    [InlineData("explain RUN", "--query is missing")]
    [InlineData("explain RUN --query 9", "No run has the query \"9\"")]
    [InlineData("learn RUN --qrels QRELS --folds 1", "--folds is 1")]
    [InlineData("learn RUN --qrels QRELS --beta 0,5", "decimal point")]
    [InlineData("learn RUN --qrels QRELS --learner best", "additive, hedge")]
    [InlineData("learn RUN --qrels QRELS -o QRELS", "also an input")]
    [InlineData("learn RUN --qrels QRELS -o - --json", "--json cannot be used")]
    [InlineData("learn RUN --qrels QRELS", "--folds 0")]
    public void A_wrong_command_line_is_refused_in_one_line(string line, string phrase)
    {
        var files = new Dictionary<string, string> { ["RUN"] = Run("a", "1 x 2", "1 y 1"), ["QRELS"] = Qrels("1 x 1") };

        ToolRun.Of([.. line.Split(' ').Select(word => files.GetValueOrDefault(word, word))]).Refused(phrase);
    }

    [Theory]
    [InlineData("--qrels")]
    [InlineData("--output")]
    [InlineData("--metric")]
    [InlineData("--lower-is-better")]
    [InlineData("--priors")]
    [InlineData("--folds")]
    public void An_empty_value_as_from_an_unset_shell_variable_is_refused(string flag) =>
        ToolRun.Of("learn", Repository.SampleRuns, flag, "").Refused(flag, "\"\"");

    [Fact]
    public void A_failure_to_write_exits_with_1_and_no_stack_trace()
    {
        using var error = new MemoryStream();
        using var output = new FullDisk();

        int exitCode = Tool.Run(["fuse", Run("a", "1 x 1")], new(output, error), TestContext.Current.CancellationToken);

        Assert.Equal(1, exitCode);
        Assert.Equal("No space left.\n"u8.ToArray(), error.ToArray());
    }

    [Fact]
    public void Control_characters_do_not_reach_the_terminal() =>
        ToolRun.Of("explain", Run("a", "1 x 1"), "--query", "\e[2J").Refused(@"\x1b[2J");

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left.");
    }
}
