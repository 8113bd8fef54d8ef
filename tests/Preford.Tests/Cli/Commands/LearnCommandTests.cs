using System.Text.Json;
using Preford.Models;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class LearnCommandTests : CommandTest
{
    [Fact]
    public void The_report_leads_with_the_answer_and_ends_with_the_next_command()
    {
        string model = Folder.PathOf("model.json");

        string report = LearnSample("-o", model).Succeeded().Output;

        Assert.Matches(@"^Learned fusion beats RRF by 0\.\d{4} nDCG@10 \(95% interval .+\) on 120 held-out queries\.\n", report);
        Assert.Matches(@"Next: preford fuse .*runs'? --model .*model\.json'?\n$", report);
        Assert.Equal(["keyword", "title", "vector"], Model.FromJson(File.ReadAllText(model)).RankerShares.Keys);
    }

    [Theory]
    [InlineData("additive")]
    [InlineData("hedge")]
    public async Task The_model_is_the_same_on_one_core_and_on_several(string learner)
    {
        string onOne = await LearnOn(cores: 1);

        Assert.Contains("\"keyword\"", onOne, StringComparison.Ordinal);
        Assert.Equal(onOne, await LearnOn(cores: 7));

        async Task<string> LearnOn(int cores)
        {
            string[] flags = ["--qrels", Repository.SampleQrels, "--learner", learner, "--folds", "0", "-o", "-"];
            using var process = new ToolProcess(Folder.Root, cores, ["learn", Repository.SampleRuns, .. flags]);
            return (await process.Finished()).Succeeded().Output;
        }
    }

    [Fact]
    public void The_JSON_has_every_contender_and_agrees_with_itself()
    {
        ToolRun learn = LearnSample("--json", "-o", Folder.PathOf("model.json"));
        double[] weights =
        [
            .. JsonElement.Parse(File.ReadAllText(Folder.PathOf("model.json"))).GetProperty("rankers").EnumerateObject()
                .Select(ranker => ranker.Value.GetProperty("weights").EnumerateObject().Sum(weight => weight.Value.GetDouble())),
        ];

        Assert.Equal(120, learn.Number("queries"));
        Assert.All(["learned", "untrained", "hedge", "combSum", "bestRanker"], contender =>
        {
            double gain = learn.Number("heldOut", contender) - learn.Number("heldOut", "rrf");
            Assert.Equal(gain, learn.Number("againstRrf", contender, "difference"), 1e-9);
            Assert.InRange(gain, learn.Number("againstRrf", contender, "low"), learn.Number("againstRrf", contender, "high"));
        });
        Expect.Close(
            weights.Select(weight => weight / weights.Sum()),
            learn.Json("rankers").EnumerateArray().Select(ranker => ranker.GetProperty("share").GetDouble()));
    }

    [Theory]
    [InlineData("additive")]
    [InlineData("hedge")]
    public void Learning_fusing_and_evaluating_each_fold_gives_the_held_out_figure(string learner)
    {
        var folds = File.ReadLines(Repository.SampleQrels).GroupBy(line => line.Split(' ')[0])
            .OrderBy(query => query.Key, StringComparer.Ordinal).Index()
            .GroupBy(query => query.Index % 2, query => query.Item)
            .Select(fold => Folder.Write($"fold{fold.Key}.txt", string.Join('\n', fold.SelectMany(lines => lines)))).ToArray();

        double mean = (HeldOut(folds[0], folds[1]) + HeldOut(folds[1], folds[0])) / 2;

        Assert.Equal(LearnSample("--learner", learner, "--folds", "2", "--json").Number("heldOut", "learned"), mean, 1e-9);

        double HeldOut(string training, string test)
        {
            string model = Folder.PathOf("model.json"), fused = Folder.PathOf("fused.run");
            ToolRun.Of("learn", Repository.SampleRuns, "--qrels", training, "--learner", learner, "--folds", "0", "-o", model)
                .Succeeded();
            ToolRun.Of("fuse", Repository.SampleRuns, "--model", model, "-o", fused).Succeeded();
            return ToolRun.Of("eval", fused, "--qrels", test, "--json").Number("metrics", "ndcg@10");
        }
    }

    [Fact]
    public void The_order_of_the_runs_does_not_change_the_model() => Assert.Equal(
        LearnSample("--folds", "0", "-o", "-").Succeeded().Output,
        ToolRun.Of(
            "learn", SampleRun("vector"), SampleRun("keyword"), SampleRun("title"),
            "--qrels", Repository.SampleQrels, "--folds", "0", "-o", "-").Output);

    [Fact]
    public void Zero_folds_claim_no_gain()
    {
        Assert.Equal(JsonValueKind.Null, LearnSample("--folds", "0", "--json").Json("heldOut").ValueKind);
        Assert.Contains("the gain was not measured", LearnSample("--folds", "0").Output);
    }

    [Fact]
    public void A_Hedge_model_keeps_its_settings_and_its_bound()
    {
        ToolRun model = LearnSample("--learner", "hedge", "--beta", "0.9", "--unlisted", "abstain", "--folds", "0", "-o", "-");

        Assert.Equal((0.9, "abstain"), (model.Number("beta"), model.Json("unlisted").GetString()));
        Assert.InRange(model.Number("theorem1", "bestRankerLoss"), 1, model.Number("theorem1", "rounds") / 2);
        Assert.InRange(model.Number("theorem1", "loss"), 1, model.Number("theorem1", "bound"));
    }

    [Fact]
    public void A_gain_within_noise_is_called_so() => Assert.Contains(
        "RRF is the best fixed formula.\nThese queries do not show that learning beats fuse --method rrf.\n",
        ToolRun.Of("learn", Run("a", Each("x 2", "y 1")), "--qrels", Qrels(Each("x 1"))).Succeeded().Output);

    [Fact]
    public void A_ranker_of_distances_is_noticed_and_the_model_remembers_the_remedy()
    {
        string run = Run("a", Each("near 1", "mid 2", "far 3")), model = Folder.PathOf("model.json");
        string[] line = ["learn", run, "--qrels", Qrels(Each("near 1")), "-o", model];

        ToolRun.Of(line).Warned("much better reversed", "--lower-is-better a");
        ToolRun.Of([.. line, "--lower-is-better", "a"]).SucceededQuietly();

        Assert.StartsWith("near mid far", Items(ToolRun.Of("fuse", run, "--model", model).SucceededQuietly()));
    }

    [Fact]
    public void Scores_that_are_wrongly_called_distances_get_the_opposite_remedy() =>
        ToolRun.Of("learn", Run("a", Each("x 3", "y 2", "z 1")), "--qrels", Qrels(Each("x 1")), "--lower-is-better", "a")
            .Warned("much better reversed", "Leave out --lower-is-better a");

    [Fact]
    public void Uneven_judging_is_shown_and_warned_of_unless_unjudged_items_are_skipped()
    {
        string[] runs = [Run("old", Each("x 2", "y 1")), Run("new", Each("x 4", "u 3", "v 2", "w 1"))];
        string[] line = ["learn", .. runs, "--qrels", Qrels(Each("x 1", "y 0"))];

        Assert.Matches(@"\n  new .* 25%\n", ToolRun.Of(line).Warned("75% of the top 10 of new", "--unjudged skip").Output);
        ToolRun.Of([.. line, "--unjudged", "skip"]).SucceededQuietly();
    }

    [Fact]
    public void Judgments_that_teach_nothing_are_refused_and_the_old_model_is_kept()
    {
        string model = Folder.Write("model.json", "old");

        ToolRun.Of("learn", Run("a", Each("x 2", "y 1")), "--qrels", Qrels(Each("x 0")), "-o", model).Refused("nothing to learn");

        Assert.Equal("old", File.ReadAllText(model));
    }

    // The figures of docs/benchmarks.md. A change that moves one must update that page too.
    [Theory]
    [InlineData("acordar2", 510, 0.5805, 0.5623, 0.4964, 0.5501, 0.5520, 0.4980)]
    [InlineData("bright-biology", 103, 0.6521, 0.6595, 0.6434, 0.5855, 0.6218, 0.6077)]
    [InlineData("bright-economics", 103, 0.3404, 0.3400, 0.3287, 0.3247, 0.3298, 0.3265)]
    [InlineData("cast20", 208, 0.5151, 0.5192, 0.5159, 0.4486, 0.4608, 0.5159)]
    [InlineData("clinical-trials22", 50, 0.5398, 0.5218, 0.5144, 0.4210, 0.4343, 0.4789)]
    [InlineData("codec-document", 42, 0.4976, 0.4741, 0.4746, 0.4767, 0.4710, 0.4812)]
    [InlineData("dl19", 43, 0.7650, 0.7471, 0.7583, 0.7479, 0.7556, 0.7168)]
    [InlineData("dl21", 53, 0.6806, 0.6844, 0.6867, 0.5799, 0.5437, 0.6846)]
    [InlineData("dsebench", 141, 0.3751, 0.3784, 0.3869, 0.3620, 0.3783, 0.3877)]
    [InlineData("jqara", 1667, 0.6764, 0.6719, 0.6729, 0.6093, 0.6370, 0.6729)]
    [InlineData("mq2008-agg", 784, 0.5421, 0.5404, 0.5116, 0.5102, 0.5113, 0.4707)]
    [InlineData("robust03", 100, 0.5000, 0.4905, 0.4785, 0.4673, 0.4632, 0.4434)]
    [InlineData("scifact", 300, 0.7152, 0.7199, 0.6509, 0.6793, 0.7121, 0.6415)]
    [InlineData("touche", 49, 0.3796, 0.3778, 0.3616, 0.3349, 0.3375, 0.3673)]
    public void Real_runs_give_the_published_figures_and_fuse_with_the_model(
        string set, int queries, double additive, double wsum, double hedge, double rrf, double combSum, double bestRanker)
    {
        const int Places = 4;
        string runs = RealData.Path($"fusion/{set}/runs"), qrels = RealData.Path($"fusion/{set}/qrels.txt");
        string model = Folder.PathOf("model.json"), fused = Folder.PathOf("fused.run");

        var learn = ToolRun.Of("learn", runs, "--qrels", qrels, "-o", model, "--json");
        var tune = ToolRun.Of("learn", runs, "--qrels", qrels, "--method", "wsum", "--json");
        ToolRun.Of("fuse", runs, "--model", model, "-o", fused).Succeeded();

        Assert.Equal(queries, learn.Number("queries"));
        Assert.Equal(additive, learn.Number("heldOut", "learned"), Places);
        Assert.Equal(wsum, tune.Number("heldOut", "learned"), Places);
        Assert.Equal(hedge, learn.Number("heldOut", "hedge"), Places);
        Assert.Equal(rrf, learn.Number("heldOut", "rrf"), Places);
        Assert.Equal(combSum, learn.Number("heldOut", "combSum"), Places);
        Assert.Equal(bestRanker, learn.Number("heldOut", "bestRanker"), Places);
        Assert.InRange(ToolRun.Of("eval", fused, "--qrels", qrels, "--json").Number("metrics", "ndcg@10"), rrf, 1);
    }

    /// <summary>The same entries for each of ten queries.</summary>
    private static IEnumerable<string> Each(params string[] entries) =>
        Enumerable.Range(0, 10).SelectMany(query => entries.Select(entry => $"{query} {entry}"));
}
