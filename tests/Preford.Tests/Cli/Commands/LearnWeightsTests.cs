using System.Text.Json;
using Preford.Cli.Reports;
using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Models.Engines;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public class LearnWeightsTests : CommandTest
{
    public static TheoryData<string> Engines => [.. EngineDialect.All.Select(engine => engine.Name)];

    [Theory]
    [MemberData(nameof(Engines))]
    public void The_printed_request_and_the_saved_model_have_the_weights_of_the_json(string engine)
    {
        string path = Folder.PathOf("model.json");
        string printed = LearnFor(engine, "--folds", "0", "-o", path).Succeeded().Output;
        JsonElement reported = LearnFor(engine, "--folds", "0", "--json").Json("engine");

        string request = printed[(printed.IndexOf("\n{\n", StringComparison.Ordinal) + 1)..].Split("\n\n")[0];
        Assert.True(JsonElement.DeepEquals(reported.GetProperty("request"), JsonElement.Parse(request)));
        JsonElement saved = JsonElement.Parse(File.ReadAllText(path)).GetProperty("rankers");
        Assert.Equal(3, reported.GetProperty("rankers").GetArrayLength());
        Assert.All(reported.GetProperty("rankers").EnumerateArray(), ranker => Assert.Equal(
            ranker.GetProperty("weight").GetDouble(),
            saved.GetProperty(ranker.GetProperty("name").GetString()!).GetProperty("weight").GetDouble()));
    }

    [Theory]
    [InlineData("--for", "elasticsearch")]
    [InlineData("--for", "opensearch")]
    [InlineData("--for", "qdrant")]
    [InlineData]
    public void The_held_out_value_is_that_of_models_saved_from_the_other_fold(params string[] target)
    {
        string[] lines = File.ReadAllLines(Repository.SampleQrels);
        string[] queries = [.. lines.Select(QueryOf).Distinct().Order(StringComparer.Ordinal)];
        string[] folds = Seeded.Many(2, fold =>
            Folder.Write($"{fold}.txt", string.Join('\n', lines.Where(line => queries.IndexOf(QueryOf(line)) % 2 == fold))));
        string model = Folder.PathOf("model.json"), fused = Folder.PathOf("fused.run");

        double[] values = Seeded.Many(2, fold =>
        {
            Learn(folds[1 - fold], "--folds", "0", "-o", model).Succeeded();
            ToolRun.Of("fuse", Repository.SampleRuns, "--model", model, "-o", fused).Succeeded();
            return ToolRun.Of("eval", fused, "--qrels", folds[fold], "-m", "ndcg@10", "--json").Number("metrics", "ndcg@10");
        });

        Assert.Equal(values.Average(), Learn(Repository.SampleQrels, "--folds", "2", "--json").Number("heldOut", "learned"), 9);

        static string QueryOf(string line) => line.Split(' ')[0];

        ToolRun Learn(string qrels, params string[] flags) =>
            ToolRun.Of(["learn", Repository.SampleRuns, "--qrels", qrels, "--learner", "weights", .. target, .. flags]);
    }

    [Fact]
    public void Without_an_engine_the_reported_formula_fuses_as_the_saved_model_does()
    {
        string path = Folder.PathOf("model.json");
        JsonElement formula = LearnSample("--learner", "weights", "--folds", "0", "-o", path, "--json").Json("formula");
        string[] flags =
        [
            "--method", $"{formula.GetProperty("method")}",
            "--weights", string.Join(',', formula.GetProperty("weights").EnumerateObject().Select(w => $"{w.Name}={w.Value}")),
            .. formula.GetProperty("parameters").EnumerateObject().SelectMany(p => (string[])[$"--{p.Name}", $"{p.Value}"]),
            .. formula.TryGetProperty("norm", out JsonElement norm) ? ["--norm", $"{norm}"] : Array.Empty<string>(),
        ];

        Assert.Equal(
            Items(ToolRun.Of(["fuse", Repository.SampleRuns, .. flags])),
            Items(ToolRun.Of("fuse", Repository.SampleRuns, "--model", path)));
    }

    [Fact]
    public void A_study_that_is_run_again_for_a_page_keeps_its_engine()
    {
        var study = new StudyPlan(new JudgedMetric(Metric.Default))
        {
            Learner = LearnerKind.Weights,
            Engine = EngineDialect.Named("qdrant"),
        };

        Model model = study.Train(new(SyntheticQueries.Make(20, seed: 1)), TestContext.Current.CancellationToken);

        Assert.Same(study.Engine, Assert.IsType<EngineScorer>(model.Scorer).Engine);
        Assert.True(model.RankerShares["good"] > model.RankerShares["noise"]);
    }

    [Fact]
    public void The_gain_kept_is_a_share_of_what_the_default_learner_gains()
    {
        ToolRun additive = LearnSample("--json"), weights = LearnFor("elasticsearch", "--json");

        double rrf = additive.Number("heldOut", "rrf");
        Assert.Equal(
            (weights.Number("heldOut", "learned") - rrf) / (additive.Number("heldOut", "learned") - rrf),
            weights.Number("gainKept"),
            9);
    }

    [Theory]
    [InlineData(0.04, 0.01, -0.01, "keep 75% of the additive model's gain of 0.0400")]
    [InlineData(0.04, 0.01, 0.002, "keep all of")]
    [InlineData(0.04, 0.01, -0.05, "keep none of")]
    [InlineData(0.004, 0.01, -0.001, "is within noise of RRF, at +0.0040, so it shows no gain")]
    [InlineData(0, 0, 0, "so it shows no gain")]
    [InlineData(-0.04, 0.01, 0.02, "falls below RRF by 0.0400, so it shows no gain")]
    public void A_share_is_stated_only_of_a_gain_beyond_noise(double whole, double reach, double against, string expected)
    {
        Assert.Contains(expected, WeightsReport.Verdict(new KeptGain(0.5, Around(whole), Around(against))));

        PairedDifference Around(double mean) => new(mean, mean - reach, mean + reach, Better: 1, Worse: 1);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void Distances_leave_only_rrf(string engine)
    {
        ToolRun run = LearnFor(engine, "--lower-is-better", "title", "--folds", "0", "--json");

        Assert.Equal("rrf", run.Json("engine", "technique").GetString());
        Assert.Contains("The scores of title are distances", run.Json("engine", "notes").GetRawText());
    }

    [Fact]
    public void Negative_scores_rule_out_only_what_measures_from_zero()
    {
        string[] runs = [Run("a", "q x -1", "q y -2"), Run("b", "q x 1", "q y 2")];

        Assert.Contains("Not tried: l2, z_score. The scores of a are", LearnOn(runs, "opensearch").Succeeded().Output);
    }

    [Fact]
    public void The_depth_becomes_the_window() => Assert.Equal(
        12, LearnFor("opensearch", "--depth", "12", "--json").Number("engine", "request", "query", "hybrid", "pagination_depth"));

    [Fact]
    public void A_model_normalises_within_its_window_and_puts_deeper_items_last()
    {
        string model = Folder.Write("model.json", """
            {"format": "preford-model", "version": 1, "kind": "engine", "engine": "elasticsearch", "technique": "minmax",
             "rankers": {"a": {"depth": 2, "scores": "higherIsBetter", "weight": 0.6},
                         "b": {"depth": 2, "scores": "higherIsBetter", "weight": 0.4}}}
            """);

        ToolRun fuse = ToolRun.Of("fuse", Run("a", "q x 10", "q y 9", "q z 1"), Run("b", "q w 1"), "--model", model);

        Assert.Equal("x w y z", Items(fuse));
    }

    // The item "deep" is beyond the depth, and "both" scores 0 in only one list.
    [Theory]
    [InlineData("9", "oak elm fir ash both deep")]
    [InlineData("6", "oak elm fir ash both deep")]
    [InlineData("2", "oak elm")]
    public void A_run_leaves_out_the_items_that_OpenSearch_drops_for_a_score_of_0(string top, string items)
    {
        string model = Folder.Write("model.json", """
            {"format": "preford-model", "version": 1, "kind": "engine", "engine": "opensearch", "technique": "min_max",
             "rankers": {"a": {"depth": 3, "scores": "higherIsBetter", "weight": 0.7},
                         "b": {"depth": 3, "scores": "higherIsBetter", "weight": 0.3}}}
            """);
        string a = Run("a", "q oak 8", "q ash 7", "q both 0", "q zero 0", "r zero 0");
        string b = Run("b", "q elm 5", "q fir 4", "q both 2", "q deep 1");

        ToolRun fuse = ToolRun.Of("fuse", a, b, "--model", model, "--top", top);

        Assert.Equal(items, Items(fuse));
        Assert.Contains("Left out 2 items that scored 0", fuse.Error);
    }

    [Theory]
    [InlineData("a", "b")]
    [InlineData("b", "a")]
    public void Pairs_teach_the_order_that_they_state(string favoured, string other)
    {
        // Under equal weights the items tie, which puts y first.
        string[] runs = [Run(favoured, "q x 2", "q y 1"), Run(other, "q y 2", "q x 1")];
        string pairs = Folder.Write("pairs.csv", "query,winner,loser\nq,x,y\n");

        ToolRun learn = ToolRun.Of(
            ["learn", .. runs, "--pairs", pairs, "--learner", "weights", "--for", "opensearch", "--folds", "0", "-o", "-"]);

        ToolRun fuse = ToolRun.Of(["fuse", .. runs, "--model", Folder.Write("model.json", learn.Succeeded().Output)]);
        Assert.Equal("x y", Items(fuse));
        Assert.InRange(learn.Number("rankers", favoured, "weight"), 0.501, 1);
    }

    [Fact]
    public void Clicks_are_refused() => ToolRun
        .Of("learn", Repository.SampleRuns, "--clicks", Repository.PathOf("samples/data/clicks.jsonl"), "--learner", "weights")
        .Refused("--clicks cannot be used", "--pairs");

    [Fact]
    public void Contexts_are_refused() =>
        LearnFor("qdrant", "--contexts", Repository.PathOf("samples/data/contexts.csv")).Refused("--contexts cannot be used");

    [Fact]
    public void An_engine_needs_the_weights_learner() => LearnSample("--for", "qdrant").Refused("--for", "--learner weights");

    [Fact]
    public void An_unknown_engine_is_refused() => LearnFor("solr").Refused("\"solr\"", "elasticsearch, opensearch, qdrant");

    [Theory]
    [InlineData(1, "Give two runs or more")]
    [InlineData(6, "OpenSearch fuses at most 5")]
    public void Too_few_or_too_many_rankers_are_refused(int count, string expected) =>
        LearnOn(Seeded.Many(count, i => Run($"r{i}", "q x 2", "q y 1")), "opensearch").Refused(expected);

    [Fact]
    public void Lists_beyond_the_engines_window_are_refused() => LearnOn(
        [Run("deep", Seeded.Many(10_001, i => $"q d{i} {i}")), Run("b", "q x 1", "q d1 2")], "elasticsearch")
        .Refused("deep lists 10,001 items", "--depth");

    private static ToolRun LearnFor(string engine, params string[] flags) =>
        LearnSample(["--learner", "weights", "--for", engine, .. flags]);

    private ToolRun LearnOn(string[] runs, string engine) =>
        ToolRun.Of(["learn", .. runs, "--qrels", Qrels("q x 1"), "--learner", "weights", "--for", engine, "--folds", "0"]);
}
