using Preford.Tests.Support;

namespace Preford.Tests.Judges;

public sealed class CommandJudgeTests : JudgeCommandTest
{
    private const string Loop = """while read -r line; do echo '{"grade": 1}'; done""";

    [Theory]
    [InlineData("1")]
    [InlineData("5")]
    public void A_program_is_started_once_and_its_answers_are_matched_in_order(string concurrency)
    {
        string log = Folder.PathOf("log");
        string script = Script($$"""
            echo started >>'{{log}}'
            while read -r line; do
              printf '%s\n' "$line" >>'{{log}}'
              item=${line##*text }
              echo "{\"grade\": ${item%%\"*}.5, \"why\": \"so\"}"
            done
            echo finished
            """);

        Judge("--command", $"SECRET=hush sh {script}", "--concurrency", concurrency).SucceededQuietly();

        string[] lines = File.ReadAllLines(log);
        Assert.Equal(31, lines.Length);
        Assert.Contains("""{"query":{"id":"q1","text":"first query"},"item":{"id":"d3","text":"text 3"}}""", lines);
        Assert.All(Judged.Select(line => line.Split(' ')), f => Assert.Equal(("program:judge.sh", $"{f[2][1]}.5"), (f[1], f[3])));
        Assert.DoesNotContain("hush", File.ReadAllText(Journal), StringComparison.Ordinal);
    }

    [Fact]
    public void A_program_that_ends_early_keeps_its_answers_for_the_next_run_under_its_name()
    {
        string failing = Script("""for n in 1 2 3 4; do read -r line; echo '{"grade": 2}'; done; exit 3""");

        ToolRun failed = Judge("--command", $"sh {failing}", "--judge-name", "my judge");

        Assert.Equal(1, failed.ExitCode);
        Assert.Contains("keeps 4 new answers", failed.Error, StringComparison.Ordinal);
        Assert.Contains("ended with the exit code 3", failed.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(Output));
        Assert.Equal(26, Judge("--command", Loop, "--judge-name", "my judge", "--json").Number("asked"));
        Assert.Equal(4, Judged.Count(line => line.Split(' ') is [_, "program:my_judge", _, "2"]));
    }

    [Fact]
    public void Answers_that_a_stray_line_has_shifted_are_not_kept()
    {
        string[] flags = ["--judge-name", "judge", "--json", "--command"];

        ToolRun shifted = Judge([.. flags, $"read -r line; echo Loading; echo '{{\"grade\": 1}}'; {Loop}"]);

        Assert.Equal(1, shifted.ExitCode);
        Assert.Contains("more lines than it had questions", shifted.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(Output));
        Assert.Equal(0, Judge([.. flags, Loop]).Number("reused"));
    }

    [Fact]
    public void Shifted_answers_of_a_run_that_ended_early_go_too()
    {
        string[] flags = ["--judge-name", "judge", "--json", "--command"];
        Assert.Equal(1, Judge([.. flags, """read -r line; echo Loading; read -r line; echo '{"grade": 2}'"""]).ExitCode);

        Assert.Equal(1, Judge([.. flags, $"read -r line; echo Loading; echo '{{\"grade\": 1}}'; {Loop}"]).ExitCode);

        Assert.Equal(0, Judge([.. flags, Loop]).Number("reused"));
    }

    [Theory]
    [InlineData("AUTH=\"Bearer secret\" python3 -m compare")]
    [InlineData("cd /tmp && KEY='a secret' python3 -m compare")]
    public void A_programs_name_holds_no_part_of_a_variable(string command)
    {
        using var judge = new Preford.Judges.CommandJudge(command);

        Assert.Equal("python3", judge.Name);
    }

    [Fact]
    public void A_program_that_never_answers_is_ended()
    {
        ToolRun run = Judge("--command", "cat >/dev/null", "--timeout", "0.2");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("flush its output", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_program_whose_answers_are_all_unreadable_is_stopped_and_asked_anew_once_mended()
    {
        Judge("--command", $"sh {Script("while read -r line; do echo maybe; done")}").Refused("None of the first 41 answers");

        Assert.Equal(30, Judge("--command", $"sh {Script(Loop)}", "--json").SucceededQuietly().Number("grades"));
    }

    private string Script(string text) => Folder.Write("judge.sh", text + "\n");
}
