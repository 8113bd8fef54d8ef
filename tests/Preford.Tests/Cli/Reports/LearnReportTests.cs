using System.Text.Json;
using Preford.Formats;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Reports;

public sealed class LearnReportTests : CommandTest
{
    [Fact]
    public void The_json_and_the_page_name_every_query_that_got_worse()
    {
        string page = Folder.PathOf("page.html");
        CancellationToken stop = TestContext.Current.CancellationToken;
        Study study = RunFiles.Read(Repository.SampleRuns, cancellation: stop)
            .Learn(JudgmentFiles.Read(Repository.SampleQrels, cancellation: stop), cancellation: stop);
        string[] worse = [.. study.Queries.Where(query => Change(query) < -1e-9).OrderBy(Change)];

        JsonElement json = LearnSample("--json", "--report", page).Json();

        Assert.NotEmpty(worse);
        Assert.Equal(worse, json.GetProperty("worseQueries").EnumerateArray().Select(one => $"{one.GetProperty("query")}"));
        Assert.Equal(worse, study.Queries.Where(File.ReadAllText(page).Contains).OrderBy(Change));
        Assert.False(json.GetProperty("fusionAddsNothing").GetBoolean());

        double Change(string query) => study.HeldOut["learned"].ByQuery[query] - study.HeldOut["rrf"].ByQuery[query];
    }

    [Fact]
    public void Where_one_ranker_alone_is_as_good_the_headline_says_that_fusion_adds_nothing()
    {
        var random = new Random(3);
        var entries = (from query in Enumerable.Range(0, 40) from item in Enumerable.Range(0, 12) select (query, item)).ToArray();
        string page = Folder.PathOf("page.html");
        string[] learn =
        [
            "learn",
            Run("exact", entries.Select(at => $"q{at.query} d{at.item} {-at.item}")),
            Run("noise", entries.Select(at => $"q{at.query} d{at.item} {random.Next(1000)}")),
            "--qrels",
            Qrels(entries.Select(at => $"q{at.query} d{at.item} {(at.item < 2 ? 1 : 0)}")),
        ];

        string text = ToolRun.Of([.. learn, "--report", page]).Succeeded().Output;

        Assert.StartsWith("Fusion adds nothing to exact alone", text);
        Assert.Contains("\nLearned fusion beats RRF", text);
        Assert.Contains("<strong>Fusion adds nothing to exact alone", File.ReadAllText(page));
        Assert.True(ToolRun.Of([.. learn, "--json"]).Json("fusionAddsNothing").GetBoolean());
    }
}
