using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class GateTests : CommandTest
{
    private static readonly int[] Queries = [.. Enumerable.Range(0, 40)];

    [Theory]
    [InlineData(20, null, 3)]
    [InlineData(20, "0.1", 3)]
    [InlineData(20, "0.2", 0)]
    [InlineData(2, null, 0)]
    public void A_loss_fails_only_beyond_noise_and_the_margin(int worse, string? margin, int exitCode)
    {
        // A query loses 1 − 1 ÷ log2(3) = 0.369.
        ToolRun run = Gate(_ => true, query => query >= worse, margin is null ? [] : [margin]);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.StartsWith(exitCode == 0 ? "Gate passed" : "Gate FAILED.\nnew is worse than old by 0.1845 nDCG@10.", run.Output);
    }

    [Fact]
    public void A_lost_query_fails_whatever_the_margin_and_the_report_is_still_written()
    {
        string report = Folder.PathOf("gate.md");

        ToolRun run = Gate(_ => true, query => query == 7 ? null : true, "1", "--as", "markdown", "-o", report);

        Assert.Equal(
            (3, "The gate failed. new has lost 1 query that old has: q7."), (run.ExitCode, run.Error.TrimEnd().Split('\n')[^1]));
        Assert.Contains("| old | 1.0000 |", File.ReadAllText(report));
    }

    [Fact]
    public void A_loss_in_one_context_fails_though_the_mean_is_level()
    {
        string labels = Folder.Write("contexts.csv", "query,context\n" + string.Concat(
            Queries.Select(query => $"q{query},{(query < 20 ? "sku" : "prose")}\n")));

        ToolRun run = Gate(query => query < 20, query => query >= 20, "--contexts", labels, "--json");

        Assert.Equal(0, Gate(query => query < 20, query => query >= 20).ExitCode);
        Assert.Equal(3, run.ExitCode);
        var json = System.Text.Json.JsonElement.Parse(run.Output);
        Assert.Equal("sku", Assert.Single(json.GetProperty("gate").GetProperty("losses").EnumerateArray()).GetProperty("context")
            .GetString());
        var slice = json.GetProperty("slices")[0].GetProperty("comparison");
        Assert.Equal(2 * slice.GetProperty("p").GetDouble(), slice.GetProperty("correctedP").GetDouble());
    }

    [Fact]
    public void A_gate_needs_a_named_baseline_and_another_run_and_its_flag_may_come_first()
    {
        (string old, string worse, string qrels) = (Write("old", _ => true), Write("new", _ => false), WriteQrels());

        ToolRun.Of("compare", old, worse, "--qrels", qrels, "--fail-if-worse").Refused("--baseline");
        ToolRun.Of("compare", old, "--qrels", qrels, "--baseline", "old", "--fail-if-worse").Refused("another run");
        ToolRun.Of("compare", old, worse, "--qrels", qrels, "--baseline", "old", "--fail-if-worse", "1%").Refused("margin");
        Assert.Equal(3, ToolRun.Of("compare", "--fail-if-worse", worse, old, "--qrels", qrels, "--baseline", "old").ExitCode);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("--alpha", "0", "--test", "sign")]
    [InlineData("--test", "randomization", "--draws", "10")]
    [InlineData("--relevance-level", "2", "-m", "mrr")]
    public void A_gate_that_no_loss_could_fail_is_refused(params string[] flags) =>
        Gate(_ => true, _ => false, flags).Refused("could not fail");

    [Fact]
    public void An_empty_baseline_and_a_decimal_comma_are_refused_and_stray_labels_are_named()
    {
        Gate(_ => null, _ => false).Refused("could not fail");
        Gate(_ => true, _ => false, "0,01").Refused("margin");
        Gate(_ => true, _ => true, "--contexts", Folder.Write("contexts.csv", "query,context\nq1,a\nQ2,b\n")).Warned("\"Q2\"");
    }

    private ToolRun Gate(Func<int, bool?> old, Func<int, bool?> now, params string[] flags) => ToolRun.Of(
        ["compare", Write("new", now), Write("old", old), "--qrels", WriteQrels(), "--baseline", "old", "--fail-if-worse",
            .. flags]);

    private string WriteQrels() => Qrels(Queries.Select(query => $"q{query} good 1"));

    /// <summary>NAME=PATH of a file called fused.run, in which the good item is first, second, or the query is missing.</summary>
    private string Write(string name, Func<int, bool?> isFirst) => $"{name}=" + Folder.Write(
        $"{name}/fused.run",
        string.Concat(Queries.Where(query => isFirst(query) is not null)
            .Select(query => $"q{query} Q0 good 0 {(isFirst(query)!.Value ? 3 : 1)} t\nq{query} Q0 bad 0 2 t\n")));
}
