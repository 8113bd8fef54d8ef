using System.Globalization;
using Preford.Formats;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public sealed class StudyTests
{
    private static readonly RunSet Runs = RunFiles.Read(Repository.SampleRuns);
    private static readonly Judgments Qrels = JudgmentFiles.Read(Repository.SampleQrels);
    private static readonly ClickLog Clicks = ClickFiles.Read(Repository.PathOf("samples/data/clicks.jsonl"));

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Each_querys_held_out_value_is_that_of_a_model_learned_from_the_other_folds()
    {
        Study study = Runs.Learn(Qrels, new() { Folds = 2, Metric = "map" }, Token);
        string[] even = [.. study.Queries.Where((_, number) => number % 2 == 0)];
        var others = Judgments.From(Qrels.Grades.ExceptBy(even, query => query.Key).ToDictionary());

        Model model = Runs.Learn(others, new() { Folds = 0 }, Token).Model;
        QueryScores expected = Runs.Fuse(model, null, Token).Evaluate(Qrels, null, Token)["preford", "map"];

        Expect.Close(even.Select(id => expected.ByQuery[id]), even.Select(id => study.HeldOut["learned"].ByQuery[id]));
        Assert.Equal(["learned", "untrained", "hedge", "rrf", "combSum", "blend", "bestRanker"], study.HeldOut.Keys);
        Assert.Equal(("additive", "map", 2), (study.Learner, study.Metric, study.Folds));
    }

    [Theory]
    [InlineData("--learner", "hedge")]
    [InlineData("--learner", "weights")]
    [InlineData("--method", "wsum")]
    [InlineData("--method", "posfuse")]
    public void A_learner_or_a_method_is_chosen_by_the_name_that_the_tool_takes(string flag, string name) => Assert.Equal(
        ToolRun.Of("learn", Repository.SampleRuns, "--qrels", Repository.SampleQrels, flag, name, "--folds", "0", "-o", "-")
            .Output,
        Runs.Learn(Qrels, new() { Learner = name, Folds = 0 }, Token).Model.ToJson());

    [Fact]
    public void A_study_without_folds_has_a_model_and_no_figures()
    {
        Study study = Runs.Learn(Clicks, new() { Folds = 0 }, Token);

        Assert.Equal(("clickAgreement", 0, 0), (study.Metric, study.Folds, study.HeldOut.Count));
        Assert.Equal(Runs.Rankers, study.Model.RankerShares.Keys);
        Assert.Throws<InvalidOperationException>(() => study.GainOver("rrf"));
    }

    [Fact]
    public void Settings_that_cannot_work_are_refused()
    {
        var labels = new Dictionary<string, string> { ["q001"] = "short" };

        Expect.Refusal(() => _ = new StudyOptions { Learner = "trees" }, "\"trees\"", "additive", "wsum");
        Expect.Refusal(() => _ = new StudyOptions { Folds = 1 }, "Folds is 1");
        Expect.Refusal(() => _ = new StudyOptions { Metric = "ndcg@0" }, "ndcg@0");
        Expect.Refusal(() => _ = new StudyOptions { RelevanceLevel = double.NaN }, "NaN");
        Expect.Refusal(() => _ = new EvaluationOptions { Metrics = [] }, "No metric");
        Expect.Refusal(() => _ = new FusionOptions { Top = 0 }, "Top is 0");
        Expect.Refusal(() => _ = new ComparisonOptions { Alpha = 5 }, "Alpha is 5");
        Expect.Refusal(() => Runs.Compare(Qrels, new() { Baseline = "x" }, Token), "\"x\"", "keyword, title, vector");
        Expect.Refusal(() => Runs.Learn(Clicks, new() { Metric = "map" }, Token), "need judgments");
        Expect.Refusal(() => Runs.Learn(Clicks, new() { Learner = "posfuse" }, Token), "learns from judgments");
        Expect.Refusal(() => Runs.Learn(Clicks, new() { Learner = "weights" }, Token), "logged order");
        Expect.Refusal(() => Runs.Learn(Qrels, new() { Learner = "wsum", Contexts = labels }, Token), "no contexts");
        Assert.Throws<ArgumentNullException>("judgments", () => Runs.Evaluate(null!, null, Token));
    }

    [Fact]
    public void A_study_keeps_the_warnings_of_its_files_and_its_own_in_any_culture()
    {
        using var folder = new TempFolder();
        folder.Write("empty.run", "");
        folder.Write("far.run", string.Concat(Runs["vector"].Queries.SelectMany(query =>
            Runs["vector"].GetRanking(query).Select((hit, place) => $"{query} Q0 {hit.Id} 0 {place} t\n"))));
        var heard = new List<InputWarning>();
        CultureInfo usual = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)usual.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;

        Study study = RunFiles.Read(folder.Root, null, Token).Learn(Qrels, new() { Folds = 0, OnWarning = heard.Add }, Token);
        CultureInfo.CurrentCulture = usual;

        Assert.Contains("the run is empty", study.Warnings[0].Message);
        Assert.Equal(study.Warnings.Skip(1), heard);
        Assert.Matches(@"^far would do much better reversed \(nDCG@10 0\.\d{4}, .*lower is better\.$", heard[^1].Message);
    }

    [Fact]
    public void Progress_reaches_the_end_and_cancellation_stops_the_work()
    {
        var seen = new List<double>();
        using var stop = new CancellationTokenSource();

        Runs.Learn(Qrels, new() { Folds = 2, Progress = new Watcher(seen.Add) }, Token);

        Assert.Equal((true, 1), (seen.Min() >= 0, seen.Max()));
        Assert.ThrowsAny<OperationCanceledException>(
            () => Runs.Learn(Qrels, new() { Progress = new Watcher(done => Stop(done > 0.3)) }, stop.Token));

        void Stop(bool now)
        {
            if (now)
            {
                stop.Cancel();
            }
        }
    }

    [Fact]
    public void Fusing_reverses_the_scores_that_a_model_knows_as_distances_but_never_ranks()
    {
        using var folder = new TempFolder();
        var scores = new Dictionary<string, Dictionary<string, double>> { ["q"] = new() { ["near"] = 0.1, ["far"] = 0.9 } };
        var grades = Judgments.From(new Dictionary<string, Dictionary<string, double>> { ["q"] = new() { ["near"] = 1 } });
        Model model = Run.Scored("v", scores, lowerIsBetter: true).Learn(grades, new() { Folds = 0 }, Token).Model;
        QuerySource[] sources =
        [
            Run.Scored("v", scores),
            RunFiles.Read(folder.Write("v.csv", "query,item,rank\nq,near,1\nq,far,2\n"), null, Token),
            RunFiles.Read(folder.Write("v.tsv", "q\tnear\t1\nq\tfar\t2\n"), null, Token),
        ];

        Assert.All(sources, source => Assert.Equal("near", source.Fuse(model, null, Token).GetRanking("q")[0].Id));
    }

    private sealed class Watcher(Action<double> take) : IProgress<double>
    {
        private readonly Lock _gate = new();

        public void Report(double value)
        {
            lock (_gate)
            {
                take(value);
            }
        }
    }
}
