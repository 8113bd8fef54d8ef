using System.Text.Json;
using Preford.Models.Formulas;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Flags;

public sealed class MethodFlagsTests : CommandTest
{
    private static string SamplePairs => Repository.PathOf("samples/data/pairs.csv");

    [Theory]
    [InlineData("--method combsum", "x y z")]
    [InlineData("--method sum --norm max", "y x z")]
    [InlineData("--method rbc --phi 0.1", "x y z")]
    [InlineData("--method rbc --phi 0.1 --weights b=0", "x y z")]
    [InlineData("--method w_bordafuse --weights b=9", "y z x")]
    public void Fuse_takes_a_method_with_its_settings(string flags, string order)
    {
        string[] runs = [Run("a", "1 x 100", "1 y 91", "1 z 90"), Run("c", "1 x 100", "1 y 91", "1 z 90")];

        Assert.Equal(order, Items(ToolRun.Of(["fuse", .. runs, Run("b", "1 y 9", "1 z 2", "1 x 1"), .. flags.Split(' ')])));
    }

    [Theory]
    [InlineData("--method posfuse", "preford learn --method posfuse")]
    [InlineData("--method combmed --weights title=2", "takes no weights")]
    [InlineData("--norm max", "rrf takes no normalisation")]
    [InlineData("--method rbc --phi 2", "--phi")]
    [InlineData("--method rbc --gamma 1", "no parameter gamma")]
    [InlineData("--model m.json --norm max", "--norm cannot be used")]
    public void Fuse_refuses_settings_that_do_not_fit(string flags, string fault) =>
        ToolRun.Of(["fuse", Repository.SampleRuns, .. flags.Split(' ')]).Refused(fault);

    [Theory]
    [InlineData("--all --folds 0", "--all cannot be used")]
    [InlineData("--method wsum --learner hedge", "--learner cannot be used")]
    [InlineData("--method wsum --contexts labels.csv", "--contexts cannot be used")]
    [InlineData("--norm max", "without --method")]
    [InlineData("--method slidefuse --window 1.5", "whole number")]
    public void Learn_refuses_settings_that_do_not_fit(string flags, string fault) =>
        LearnSample(flags.Split(' ')).Refused(fault);

    [Fact]
    public void The_table_of_all_methods_has_the_figures_that_each_gets_by_itself()
    {
        ToolRun all = LearnSample("--all", "--json");

        var methods = all.Json("methods").EnumerateArray().ToDictionary(method => method.GetProperty("method").GetString()!);
        Assert.Equal(FusionMethods.All.Select(method => method.Name), methods.Keys);
        Assert.Equal(all.Number("heldOut", "rrf"), methods["wrrf"].GetProperty("untuned").GetDouble());
        Assert.All(["wsum", "probfuse"], name => Assert.Equal(
            LearnSample("--method", name, "--json").Number("heldOut", "learned"),
            methods[name].GetProperty("heldOut").GetDouble()));
        Assert.Equal(methods.Values.Max(BetterOfTwo), all.Number("againstBestMethod", "heldOut"));

        static double BetterOfTwo(JsonElement method) =>
            Math.Max(method.GetProperty("heldOut").GetDouble(), method.GetProperty("untuned").GetDouble());
    }

    [Fact]
    public void Without_judgments_the_trained_methods_are_left_out_or_refused()
    {
        string[] learn = ["learn", Repository.SampleRuns, "--pairs", SamplePairs, "--folds", "2"];

        string report = ToolRun.Of([.. learn, "--all"]).Succeeded().Output;

        Assert.Contains("wsum", report, StringComparison.Ordinal);
        Assert.Contains("The trained methods need judgments", report, StringComparison.Ordinal);
        ToolRun.Of([.. learn, "--method", "posfuse"]).Refused("--qrels");
    }

    [Fact]
    public void A_tuned_model_keeps_its_settings_and_which_scores_are_distances()
    {
        string[] settings = ["--method", "combmnz", "--norm", "z-score", "--lower-is-better", "title"];

        Assert.Equal(
            Entries(ToolRun.Of(["fuse", Repository.SampleRuns, .. settings])),
            Entries(ToolRun.Of("fuse", Repository.SampleRuns, "--model", SampleModel(settings))));
    }
}
