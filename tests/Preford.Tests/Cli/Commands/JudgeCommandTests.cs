using Preford.Formats;
using Preford.Studies;
using Preford.Tests.Judges;
using Preford.Tests.Judges.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class JudgeCommandTests : JudgeCommandTest
{
    private const string Ones = """while read -r line; do echo '{"grade": 1}'; done""";

    [Theory]
    [InlineData("", "The judge is missing")]
    [InlineData("--person --command x", "--person cannot be used with --command")]
    [InlineData("--llm http://127.0.0.1:1/v1", "--llm-model is missing")]
    [InlineData("--llm http://me:secret@127.0.0.1:1/v1 --llm-model m", "PREFORD_LLM_KEY")]
    [InlineData("--llm http://127.0.0.1:1/v1 --llm-model m --max-grade 9", "without --prompt")]
    [InlineData("--command x --criterion y", "--criterion cannot be used with --command")]
    [InlineData("--person --to json", "which judge")]
    [InlineData("--person --journal -", "a file of its own")]
    [InlineData("--person --audit a --qrels b", "--qrels cannot be used with --audit")]
    public void Flags_that_do_not_go_together_are_refused(string flags, string phrase) =>
        Judge(flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Refused(phrase);

    [Fact]
    public void A_model_is_not_asked_without_texts_nor_anyone_with_the_texts_of_other_items()
    {
        ToolRun.Of("judge", Runs, "--llm", "http://127.0.0.1:1/v1", "--llm-model", "m", "-o", Output).Refused("--queries FILE");

        Folder.Write("documents.jsonl", """{"id": "other", "text": "words"}""");
        Judge("--command", Ones).Refused("no text for any of the items");
        Folder.Write("documents.jsonl", "{\"id\": \"d1\", \"text\": \"words\"}\nd2,words\n");
        Judge("--command", Ones).Refused("documents.jsonl:2", "d2,words");
    }

    [Theory]
    [InlineData("filled.qrels")]
    [InlineData("filled.csv")]
    [InlineData("filled.jsonl.gz")]
    [InlineData("filled.parquet")]
    public void Filled_judgments_say_which_grades_are_the_judges_in_every_format(string name)
    {
        string existing = Qrels("q1 d0 2", "q1 d9 0", "q2 d0 1", "q3 d5 1"), path = Folder.PathOf(name);
        ToolRun.Of("judge", Runs, "--qrels", existing, "--command", Ones, "--judge-name", "j", "--per-query", "2", "-o", path)
            .SucceededQuietly();

        Judgments filled = JudgmentFiles.Read(path, null, TestContext.Current.CancellationToken);

        Assert.Empty(filled.ReadWarnings);
        Assert.Equal(["program:j"], filled.Judges);
        Assert.Equal((10, 6, 2), (filled.Count, filled.Tags.Count, filled.Grades["q1"]["d0"]));
        Assert.DoesNotContain(("q1", "d0"), filled.Tags.Keys);
        Assert.Contains("6 of 10 grades are from the program j", ToolRun.Of("learn", Runs, "--qrels", path).Succeeded().Output);
    }

    [Fact]
    public async Task Learn_leaves_a_judges_unjudged_items_out_and_calls_a_models_grades_its_opinion()
    {
        string judged = await JudgeSampleAsync("judged.qrels", JudgeKind.Model, new() { PerQuery = 12, Sample = 30 });
        string plain =
            Folder.Write("plain.qrels", File.ReadAllText(judged).Replace("model:simulated", "0", StringComparison.Ordinal));

        string report = Learn(judged, "--report", Folder.PathOf("page.html")).Output;

        Assert.All([report, File.ReadAllText(Folder.PathOf("page.html"))], text =>
        {
            Assert.Contains("model-labelled, by simulated", text, StringComparison.Ordinal);
            Assert.Contains("s opinion", text, StringComparison.Ordinal);
        });
        Assert.DoesNotContain("opinion", Learn(plain).Output, StringComparison.Ordinal);
        Assert.Equal(ModelOf(plain, "--unjudged", "skip"), ModelOf(judged));
        Assert.Equal(ModelOf(plain), ModelOf(judged, "--unjudged", "zero"));
        Assert.NotEqual(ModelOf(plain), ModelOf(judged));

        static string ModelOf(string qrels, params string[] flags) => Learn(qrels, ["--folds", "0", "-o", "-", .. flags]).Output;
    }

    [Fact]
    public async Task An_audit_grades_both_top_tens_and_leads_the_report()
    {
        string judged = await JudgeSampleAsync("judged.qrels", JudgeKind.Model, new() { Sample = 40 });
        Judgments audited = JudgmentFiles.Read(judged, null, TestContext.Current.CancellationToken);
        var options = new GradingOptions { Audited = audited, Sample = 10 };
        string audit = await JudgeSampleAsync("audit.qrels", JudgeKind.Person, options with { PerQuery = 20 });
        string shallow = await JudgeSampleAsync("shallow.qrels", JudgeKind.Person, options with { PerQuery = 4 });

        ToolRun json = Learn(judged, "--audit", audit, "--json"), text = Learn(judged, "--audit", audit);

        Assert.DoesNotContain("audit", json.Error, StringComparison.Ordinal);
        Assert.InRange(json.Number("audited", "difference"), json.Number("audited", "low"), json.Number("audited", "high"));
        Assert.Equal((10, 1), (json.Number("audited", "queries"), json.Number("audited", "agreement", "kappa")));
        Assert.StartsWith("Corrected by an audit of 10 queries", text.Output, StringComparison.Ordinal);
        Learn(judged, "--audit", shallow).Warned("The audit grades only");
        ToolRun.Of("learn", Repository.SampleRuns, "--qrels", judged, "--audit", Qrels("x a 1")).Refused("share no query");
        ToolRun.Of("learn", Repository.SampleRuns, "--qrels", judged, "--audit", audit, "--folds", "0").Refused("--audit");
    }

    private static ToolRun Learn(string qrels, params string[] flags) =>
        ToolRun.Of(["learn", Repository.SampleRuns, "--qrels", qrels, .. flags]).Succeeded();

    private async Task<string> JudgeSampleAsync(string name, JudgeKind kind, GradingOptions options)
    {
        var judge = new SimulatedJudge(SimulatedJudge.Replaying(JudgmentFiles.Read(Repository.SampleQrels)).Ask) { Kind = kind };
        GradingResult result = await RunFiles.Read(Repository.SampleRuns)
            .JudgeAsync(judge, options with { QueryText = id => id, Document = id => new(id, id) });
        JudgmentFiles.Write(Folder.PathOf(name), result.Judgments);
        return Folder.PathOf(name);
    }
}
