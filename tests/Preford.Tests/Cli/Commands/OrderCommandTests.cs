using System.Text;
using System.Text.Json;
using Preford.Cli;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public class OrderCommandTests : CommandTest
{
    private static string Lunch => Repository.PathOf("samples/votes/lunch.soi");

    private static string Matches => Repository.PathOf("samples/votes/matches.csv");

    [Theory]
    [InlineData("auto")]
    [InlineData("greedy")]
    [InlineData("scc-greedy")]
    [InlineData("random")]
    [InlineData("search")]
    [InlineData("exact")]
    public void Every_method_gives_an_order_and_a_bound(string method)
    {
        var run = ToolRun.Of("order", Lunch, "--method", method, "--time", "0.2", "--json").SucceededQuietly();

        Assert.Equal(["curry", "noodles", "pizza", "salad", "soup", "tacos"], Names(run).Order());
        Assert.InRange(run.Number("upperBound"), run.Number("netAgreement"), run.Number("totalWeight"));
        Assert.Equal(run.Number("upperBound") == run.Number("netAgreement"), run.Json("optimal").GetBoolean());
    }

    [Fact]
    public void A_matrix_is_ordered_in_its_own_units()
    {
        var run = ToolRun.Of("order", Folder.Write("matrix", "3\n9 0.1 -0.3\n0.3 9 0.7\n0 0 9\n"), "--json");

        Assert.Equal(["2", "3", "1"], Names(run));
        Assert.Equal(1.2, run.Number("netAgreement"));
        Assert.True(run.Json("onlyBest").GetBoolean());
    }

    [Fact]
    public void Items_that_every_voter_ties_go_by_name_and_the_report_says_so()
    {
        string ballots = Folder.Write("tied.toc", Ballots("pear", "fig", "plum") + "5: 3,{1,2}\n");

        string report = ToolRun.Of("order", ballots).SucceededQuietly().Output;

        Assert.Contains("not the only best order", report);
        Assert.Contains("1   plum\n      2*  fig\n      3   pear\n", report);
        Assert.Equal([2], ToolRun.Of("order", ballots, "--json").Json("freeSwaps").Deserialize<int[]>()!);
    }

    [Fact]
    public void A_tie_between_orders_that_no_swap_reveals_is_reported_too() => Assert.Contains(
        "not the only best order: a could move to place 3 at no cost", ToolRun.Of("order", Pairs("b,c", "c,a", "a,b")).Output);

    [Fact]
    public void Groups_that_never_met_and_unbeaten_items_are_named() => ToolRun.Of("order", Pairs("x,y", "y,x", "a,b", "b,c"))
        .Warned("2 groups never met", "(a, b, c), (x, y)")
        .Warned("1 item is unbeaten", ": a.");

    [Fact]
    public void Long_lists_in_warnings_are_cut_short() =>
        ToolRun.Of("order", Pairs(Seeded.Many(2000, pair => $"w{pair},l{pair}")))
            .Warned("2,000 groups", "and 1,995 more")
            .Warned("2,000 items are unbeaten", "and 1,997 more");

    [Fact]
    public void Csv_has_a_row_for_each_item_and_the_proof_goes_to_standard_error()
    {
        string path = Folder.PathOf("order.csv");

        var run = ToolRun.Of("order", Pairs(Seeded.Many(9, _ => "\"a, b\",c")), "--csv", "--intervals", "-o", path).Succeeded();

        Assert.Equal(["place,item,free_swap,best,worst", "1,\"a, b\",false,1,1", "2,c,false,2,2"], File.ReadAllLines(path));
        Assert.Equal("", run.Output);
        Assert.Contains("proven optimal", run.Error);
    }

    [Fact]
    public void Feedback_favours_the_voters_who_agree_with_it()
    {
        string ballots = Folder.Write("b.soc", Ballots("a", "b", "c") + "3: 1,2,3\n1: 3,2,1\n"), pairs = Pairs("b,a");

        Assert.Equal(["a", "b", "c"], Names(ToolRun.Of("order", ballots, "--feedback", pairs, "--beta", "0.5", "--json")));
        Assert.Equal(["c", "b", "a"], Names(ToolRun.Of("order", ballots, "--feedback", pairs, "--json")));
    }

    [Theory]
    [InlineData("0.3333333333333333", "0.3333")]
    [InlineData("12345.678901234567", "12,346")]
    [InlineData("1.23456e-12", "1.235e-12")]
    [InlineData("12345.678901", "12,345.678901")]
    public void Only_exact_amounts_are_printed_in_full(string weight, string shown) => Assert.Contains(
        $"is {shown} of {shown}.",
        ToolRun.Of("order", Folder.Write("matrix", $"2\n0 {weight}\n0 0\n")).SucceededQuietly().Output);

    [Theory]
    [InlineData("0 1e15 0\n0 0 0.1\n0.2 0 0")]
    [InlineData("0 1e15 1e15\n1e15 0 1e15\n999999999999999 0 0")]
    public void Weights_that_rounding_cannot_tell_apart_are_warned_of(string cells) =>
        Assert.Contains("e15 of ", ToolRun.Of("order", Folder.Write("matrix", $"3\n{cells}\n")).Warned("are rounded").Output);

    [Fact]
    public void A_search_with_iterations_repeats_for_a_seed()
    {
        string[] line = ["order", Tournament(60), "--method", "search", "--iterations", "3", "--seed", "7"];

        Assert.Equal(ToolRun.Of(line).Succeeded().Output, ToolRun.Of(line).Output);
    }

    [Fact]
    public void An_order_that_is_not_proven_states_its_gap() => Assert.Matches(
        @"^This order of 60 items is within [\d.]+% of optimal", ToolRun.Of("order", Tournament(60), "--time", "0").Output);

    [Fact]
    public void An_interruption_prints_the_best_so_far_and_leaves_the_output_file()
    {
        string path = Folder.Write("order.json", "old");
        using var stop = new CancellationTokenSource();
        using MemoryStream output = new(), error = new StoppingStream(stop);

        // The warning about the unbeaten item comes after the ordering, and before the resampling.
        int exitCode = Tool.Run(["order", Pairs("a,b"), "--intervals", "--json", "-o", path], new(output, error), stop.Token);

        Assert.Equal((130, "old"), (exitCode, File.ReadAllText(path)));
        Assert.Equal(["a", "b"], JsonElement.Parse(output.ToArray()).GetProperty("order").Deserialize<string[]>()!);
        Assert.Contains("best order found so far", Encoding.UTF8.GetString(error.ToArray()));
    }

    [Fact]
    public void Flags_that_would_be_ignored_are_refused()
    {
        ToolRun.Of("order", Lunch, "--json", "--csv").Refused("--csv", "--json");
        ToolRun.Of("order", Lunch, "--beta", "0.1").Refused("--beta", "without --feedback");
        ToolRun.Of("order", Lunch, "--method", "greedy", "--iterations", "5").Refused("--iterations", "greedy");
        ToolRun.Of("order", Matches, "--unlisted", "last").Refused("--unlisted", "no ballots");
        ToolRun.Of("order", Matches, "--feedback", Matches).Refused("--feedback", "no ballots");
        ToolRun.Of("order", Folder.Write("matrix", "2\n0 1\n0 0\n"), "--intervals").Refused("matrix: Intervals");
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        string pairs = Pairs("pizza,porridge");

        ToolRun.Of("order").Refused("No file");
        ToolRun.Of("order", Lunch, Matches).Refused("one file");
        ToolRun.Of("order", Lunch, "--interval").Refused("no option --interval");
        ToolRun.Of("order", Lunch, "--time", "NaN").Refused("--time is \"NaN\"");
        ToolRun.Of("order", Lunch, "--method", "best").Refused("scc-greedy");
        ToolRun.Of("order", Folder.PathOf("absent.soc")).Refused("absent.soc");
        ToolRun.Of("order", "-", "--feedback", "-").Refused("both standard input");
        ToolRun.Of("order", Lunch, "--feedback", pairs).Refused("pairs.csv", "porridge");
        ToolRun.Of("order", pairs, "-o", pairs).Refused("also an input");
    }

    [Theory]
    [InlineData("preflib/00001-00000002.soi", 80655, 80655)]
    [InlineData("preflib/00006-00000043.toc", 1405, 1403)]
    [InlineData("preflib/00014-00000001.soc", 71104, 71104)]
    [InlineData("preflib/00014-00000002.soi", 76928, 75895)]
    [InlineData("preflib/00014-00000003.toi", 58216, 57239)]
    [InlineData("preflib/00015-00000038.soc", 11224, 11218)]
    [InlineData("preflib/00015-00000050.soc", 706, 706)]
    [InlineData("preflib/00052-00000064.soi", 2483, 2482)]
    [InlineData("preflib/old-layout-00006-00000004.soc", 795, 795)]
    [InlineData("pairwise/llmfao.csv", 2890, 2737)]
    public void Real_votes_reach_their_known_optimum_with_a_proof(string file, double total, double optimum)
    {
        var run = ToolRun.Of("order", RealData.Path($"ordering/{file}"), "--method", "exact", "--json");

        Assert.Equal(
            (total, optimum, optimum), (run.Number("totalWeight"), run.Number("netAgreement"), run.Number("upperBound")));
    }

    private static string[] Names(ToolRun run) => run.Json("order").Deserialize<string[]>()!;

    private static string Ballots(params string[] names) =>
        $"# NUMBER ALTERNATIVES: {names.Length}\n" +
        string.Concat(names.Select((name, i) => $"# ALTERNATIVE NAME {i + 1}: {name}\n"));

    private string Pairs(params string[] rows) => Folder.Write("pairs.csv", $"winner,loser\n{string.Join('\n', rows)}\n");

    private string Tournament(int count)
    {
        var random = new Random(0);
        return Pairs([.. Seeded.Many(count, u => Seeded.Many(u, v => random.Pick($"{u},{v}", $"{v},{u}"))).SelectMany(r => r)]);
    }

    /// <summary>Cancels as soon as anything is written.</summary>
    private sealed class StoppingStream(CancellationTokenSource stop) : MemoryStream
    {
        public override void Flush() => stop.Cancel();
    }
}
