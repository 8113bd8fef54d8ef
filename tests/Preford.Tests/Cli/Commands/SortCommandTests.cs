using Preford.Tests.Judges;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class SortCommandTests : JudgeCommandTest
{
    // Picks the item whose id ends in the larger digit.
    private const string Larger = """
        digit() { id=${line#*\"$1\":\{\"id\":\"}; id=${id%%\"*}; id=${id#"${id%?}"}; }
        while read -r line; do
          digit left; left=$id; digit right
          if [ $left -gt $id ]; then echo '{"winner": "left"}'; elif [ $left -lt $id ]; then echo '{"winner": "right"}'
          else echo '{"winner": "tie"}'; fi
        done
        """;

    [Fact]
    public void A_run_is_sorted_and_its_answers_teach_a_fusion()
    {
        (string sorted, string pairs) = (Folder.PathOf("sorted.run"), Folder.PathOf("pairs.csv"));
        string[] flags = ["--top", "3", "--budget", "30", "-o", sorted, "--save-pairs", pairs, "--json"];

        ToolRun run = Sort(Folder.PathOf("runs/down.run"), flags).SucceededQuietly();

        Assert.Equal(["d9", "d8", "d7"], File.ReadLines(sorted).Take(3).Select(line => line.Split(' ')[2]));
        Assert.Equal(30, File.ReadLines(sorted).Count());
        Assert.InRange(run.Number("asked"), 27, 90);
        Assert.Equal(run.Number("asked"), File.ReadLines(pairs).Count() - 1);
        Assert.Equal(1, ToolRun.Of("learn", Runs, "--pairs", pairs, "--json").Number("heldOut", "learned"));
        Assert.Equal(0, Sort(Folder.PathOf("runs/down.run"), flags).Number("asked"));
    }

    [Fact]
    public void A_plain_list_comes_back_as_lines_with_the_report_on_standard_error()
    {
        string list = Folder.Write("list.txt", "\uFEFFtea, 1\r\n\r\n# 3\r\n=pie 2\r\ntea, 1\r\ncake 2\r\n");
        string pairs = Folder.PathOf("p.csv");

        ToolRun run = Sort(list, "--save-pairs", pairs).Warned("list.txt:5", "line 1");

        Assert.Matches("^# 3\n.* 2\n.* 2\ntea, 1\n$", run.Output);
        Assert.Contains("sure of the top 4", run.Error, StringComparison.Ordinal);
        Assert.Contains(File.ReadLines(pairs), row => row.StartsWith("list,'=pie 2,cake 2,0.5,", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_list_or_a_run_may_come_from_a_pipe()
    {
        Assert.Equal("b2\na1\n", await PipedAsync("a1\nb2\n"));
        Assert.Equal("q Q0 b2 1 2 sorted\nq Q0 a1 2 1 sorted\n", await PipedAsync("q Q0 a1 1 9 r\nq Q0 b2 2 8 r\n"));

        async Task<string> PipedAsync(string input)
        {
            using var process = new ToolProcess(Folder.Root, "sort", "-", "--command", Larger);
            await process.Input.WriteAsync(System.Text.Encoding.UTF8.GetBytes(input));
            process.Input.Close();
            return (await process.Finished()).Succeeded().Output;
        }
    }

    [Fact]
    public void What_cannot_be_sorted_or_written_is_refused_before_any_question()
    {
        Sort(Runs).Refused("2 runs", "preford fuse");
        Sort(Folder.Write("one.txt", "alone\n")).Refused("fewer than two items");
        Sort(Folder.Write("words.txt", "a 1\nb 2\n"), "-o", Folder.PathOf("words.run")).Refused("\"a 1\"", "white space");
        Assert.False(File.Exists(Journal));
    }

    private ToolRun Sort(string path, params string[] flags) =>
        ToolRun.Of(["sort", path, "--command", Larger, "--journal", Journal, .. flags]);
}
