using System.Text.Json;
using System.Xml.Linq;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class SimulateCommandTests : CommandTest
{
    private static readonly string[] Sample = ["simulate", Repository.SampleRuns, "--qrels", Repository.SampleQrels];

    [Fact]
    public void The_report_leads_with_the_answer_and_it_and_the_plot_say_that_the_clicks_are_simulated()
    {
        string plot = Folder.PathOf("clicks.svg");

        string report = Simulate("--plot", plot, "-o", Folder.PathOf("model.json")).SucceededQuietly().Output;

        Assert.Matches(
            @"^After 500 impressions with simulated clicks, the online learner beats RRF by 0\.\d{4} nDCG@10 ", report);
        Assert.Matches(@"Next: preford fuse .*model\.json'?\n$", report);
        Assert.Contains("Simulated impressions", XDocument.Load(plot).Root!.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_baselines_are_those_of_learn_and_the_curve_ends_at_the_learned_figure()
    {
        string[] flags = ["--json", "--folds", "3", "-m", "map"];
        ToolRun simulate = Simulate(flags), learn = LearnSample(flags);
        JsonElement last = simulate.Json("curve").EnumerateArray().Last();

        Assert.Equal(120, simulate.Number("queries"));
        Assert.Equal(learn.Number("heldOut", "rrf"), simulate.Number("heldOut", "rrf"));
        Assert.Equal(learn.Number("heldOut", "untrained"), simulate.Number("heldOut", "untrained"));
        Assert.Equal(learn.Number("heldOut", "learned"), simulate.Number("heldOut", "batch"));
        Assert.Equal(500, last.GetProperty("impressions").GetInt32());
        Assert.Equal(simulate.Number("heldOut", "learned"), last.GetProperty("heldOut").GetDouble());
    }

    [Fact]
    public async Task The_figures_are_the_same_on_one_core_and_on_several()
    {
        Assert.Equal(await On(cores: 1), await On(cores: 7));

        async Task<string> On(int cores)
        {
            using var process = new ToolProcess(Folder.Root, cores, [.. Sample, "--impressions", "300", "--json"]);
            return (await process.Finished()).Succeeded().Output;
        }
    }

    [Theory]
    [InlineData("", "--seed 1")]
    [InlineData("", "--user position")]
    [InlineData("", "--exploration 0")]
    [InlineData("", "--learner hedge")]
    [InlineData("--learner hedge", "--beta 0.9")]
    [InlineData("--learner hedge", "--unlisted abstain")]
    [InlineData("--learner hedge", "--fixed-share 0.1")]
    public void Each_setting_changes_the_model(string common, string setting) =>
        Assert.NotEqual(Trained(Split(common)).RankerShares, Trained(Split($"{common} {setting}")).RankerShares);

    [Fact]
    public void The_model_does_not_depend_on_the_folds() =>
        Assert.Equal(Trained().ToJson(), Simulate("-o", "-").Succeeded().Output);

    [Fact]
    public void A_start_is_used_with_a_warning_that_it_may_have_seen_the_held_out_queries()
    {
        string start = SampleModel();

        Simulate("--start", start).Warned("--start", "held-out");
        Assert.NotEqual(Trained().RankerShares, Trained("--start", start).RankerShares);
    }

    [Fact]
    public void Hedge_keeps_the_settings_of_its_start_unless_they_are_given()
    {
        string start = SampleModel("--learner", "hedge", "--beta", "0.8", "--unlisted", "abstain");

        var model = (HedgeScorer)Trained("--learner", "hedge", "--start", start, "--beta", "0.9").Scorer;

        Assert.Equal((0.9, Unlisted.Abstain), (model.Beta, model.Unlisted));
    }

    [Fact]
    public void A_start_of_another_kind_or_for_other_rankers_is_refused()
    {
        string start = SampleModel();

        Simulate("--start", start, "--learner", "hedge").Refused("model.json", "Hedge");
        Simulate("--start", start, "-o", start).Refused("also an input");
        ToolRun.Of("simulate", Run("other", "1 a 2", "1 b 1"), "--qrels", Qrels("1 a 1"), "--start", start).Refused("other");
    }

    [Theory]
    [InlineData("--beta 0.5", "--beta cannot be used without --learner hedge")]
    [InlineData("--unlisted last", "--unlisted cannot")]
    [InlineData("--fixed-share 0", "--fixed-share cannot")]
    [InlineData("--learner hedge --exploration 1", "--exploration cannot")]
    [InlineData("--learner hedge --priors nobody=2", "\"nobody\"")]
    [InlineData("--folds 0", "Give -o MODEL")]
    [InlineData("--folds 0 -o - --plot a.svg", "--plot cannot")]
    [InlineData("-o - --json", "--json cannot")]
    [InlineData("--plot a.png", "ends in .svg")]
    [InlineData("--plot a.svg -o ./a.svg", "a file of its own")]
    [InlineData("--impressions 0", "--impressions is \"0\"")]
    [InlineData("--user lazy", "perfect, navigational, informational, position")]
    public void Flags_that_cannot_be_honoured_are_refused(string flags, string phrase) =>
        ToolRun.Of([.. Sample, .. Split(flags)]).Refused(phrase);

    [Theory]
    [InlineData("online")]
    [InlineData("hedge")]
    public void A_judged_query_that_no_run_has_counts_as_0(string learner)
    {
        var run = ToolRun.Of(
            "simulate", Run("only", "1 a 2", "1 b 1"), "--qrels", Qrels("1 a 1", "2 a 1"), "--learner", learner, "--json");

        Assert.Equal(0.5, run.Number("heldOut", "learned"));
    }

    private static ToolRun Simulate(params string[] flags) => ToolRun.Of([.. Sample, "--impressions", "500", .. flags]);

    private static Model Trained(params string[] flags) =>
        Model.FromJson(Simulate(["--folds", "0", "-o", "-", .. flags]).SucceededQuietly().Output);

    private static string[] Split(string flags) => flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
