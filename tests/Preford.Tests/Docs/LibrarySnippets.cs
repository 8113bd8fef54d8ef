using Preford.Formats;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

#pragma warning disable xUnit1051 // The manual's examples take no cancellation token.

namespace Preford.Tests.Docs;

/// <summary>The C# of docs/library.md.</summary>
public sealed class LibrarySnippets
{
    [Fact]
    public void A_study_gives_the_model_and_the_figures_of_the_tool()
    {
        using var folder = new TempFolder();
        string runsPath = Repository.SampleRuns, qrelsPath = Repository.SampleQrels;
        string modelPath = Path.Combine(folder.Root, "model.json");

        // <snippet>
        RunSet runs = RunFiles.Read(runsPath);   // a folder with a file for each ranker
        Judgments judgments = JudgmentFiles.Read(qrelsPath);

        Study study = runs.Learn(judgments);
        double learned = study.HeldOut["learned"].Mean;   // nDCG@10, over five folds
        double onOneQuery = study.HeldOut["learned"].ByQuery["q001"];
        Contrast gain = study.GainOver("rrf");   // gain.Difference, gain.Interval, gain.IsSignificant
        File.WriteAllText(modelPath, study.Model.ToJson());
        // </snippet>

        ToolRun tool = ToolRun.Of("learn", runsPath, "--qrels", qrelsPath, "--json");
        Assert.Equal(tool.Number("heldOut", "learned"), learned);
        Assert.Equal(tool.Number("againstRrf", "learned", "low"), gain.Interval?.Low);
        Assert.Equal(ToolRun.Of("learn", runsPath, "--qrels", qrelsPath, "-o", "-").Output, File.ReadAllText(modelPath));
        Assert.InRange(onOneQuery, 0.01, 1);
    }

    [Fact]
    public void A_fused_run_is_written_evaluated_and_compared()
    {
        using var folder = new TempFolder();
        RunSet runs = RunFiles.Read(Repository.SampleRuns);
        Judgments judgments = JudgmentFiles.Read(Repository.SampleQrels);
        string fusedPath = Path.Combine(folder.Root, "rrf.csv");

        // <snippet>
        Run rrf = runs.Fuse(Model.Rrf(), new() { Ranker = "rrf", Top = 100 });
        RunFiles.Write(fusedPath, rrf);   // in the format of the extension

        EvaluationResult scores = rrf.Evaluate(judgments, new() { Metrics = ["ndcg@10", "map"] });
        double map = scores["rrf", "map"].Mean;

        ComparisonResult compared = new RunSet(runs["title"], rrf).Compare(judgments, new() { Baseline = "title" });
        Contrast contrast = compared.Contrasts[0];   // contrast.Difference, contrast.CorrectedPValue
        // </snippet>

        Assert.Equal(ToolRun.Of("eval", fusedPath, "--qrels", Repository.SampleQrels, "--json").Number("metrics", "map"), map);
        Assert.True(contrast is { Ranker: "rrf", Against: "title", IsAhead: true, IsSignificant: true });
    }

    [Fact]
    public void Runs_and_feedback_are_built_in_memory()
    {
        // <snippet>
        var distances = new Dictionary<string, Dictionary<string, double>> { ["q1"] = new() { ["a"] = 0.4, ["b"] = 0.1 } };
        var lists = new Dictionary<string, string[]> { ["q1"] = ["c", "b"] };
        var runs = new RunSet(Run.Scored("vector", distances, lowerIsBetter: true), Run.Ordered("keyword", lists));

        var judgments = Judgments.From(new Dictionary<string, Dictionary<string, double>> { ["q1"] = new() { ["b"] = 2 } });
        var clicks = new ClickLog([new LoggedImpression("q1", items: ["c", "b", "a"], clicked: ["b"])]);

        string best = runs.Fuse(Model.Rrf()).GetRanking("q1")[0].Id;
        // </snippet>

        Assert.Equal("b", best);
        Assert.Equal(1, runs.Evaluate(judgments)["vector", "mrr"].Mean);
        Assert.Equal([false, true, false], clicks.Impressions[0].Clicked);
    }
}
