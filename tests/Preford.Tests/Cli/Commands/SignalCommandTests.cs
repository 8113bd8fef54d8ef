using System.Text.Json;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class SignalCommandTests : CommandTest
{
    private static readonly string Log = Repository.PathOf("samples/shop/log.csv");
    private static readonly string Catalogue = Repository.PathOf("samples/shop/catalogue.csv");
    private static readonly string Clicks = Repository.PathOf("samples/data/clicks.jsonl");

    // In each of 30 queries the ranker prefers the dearest of three items, and the judge the cheapest.
    private string[] Inputs =>
    [
        Run("kw", Seeded.Many(30, query => query)
            .SelectMany(query => Seeded.Many(3, item => $"q{query} i{3 * query + item} {item}"))),
        "--signals",
        Folder.Write("prices.csv", $"item,price\n{string.Concat(Seeded.Many(90, item => $"i{item},{item % 3 * 10}\n"))}"),
    ];

    private string Cheapest => Qrels(Seeded.Many(30, query => $"q{query} i{3 * query} 1"));

    [Fact]
    public void A_model_learns_fuses_and_explains_with_signals()
    {
        string model = Folder.PathOf("model.json"), page = Folder.PathOf("report.html");

        ToolRun learn = ToolRun.Of(["learn", .. Inputs, "--qrels", Cheapest, "-o", model, "--report", page]).Succeeded();

        Assert.Contains("It beats a model of the rankers alone", learn.Output);
        Assert.Matches(@"price +\d+% +falls between 0 and 20", learn.Output);
        Assert.EndsWith($"--signals {Inputs[2]}\n", learn.Output, StringComparison.Ordinal);
        Assert.Contains("What the signals do", File.ReadAllText(page));
        Assert.StartsWith("i0 i1 i2", Items(ToolRun.Of(["fuse", .. Inputs, "--model", model])), StringComparison.Ordinal);
        Assert.Contains("price (10)", ToolRun.Of(["explain", .. Inputs, "--model", model, "--query", "q7"]).Succeeded().Output);
        ToolRun.Of("fuse", Inputs[0], "--model", model).Warned("expects the signals price");
    }

    [Fact]
    public void One_table_serves_as_the_pool_the_signals_and_the_judgments()
    {
        var rows = Seeded.Many(
            60, row => $"q{row / 3},i{row % 3},{(row % 3 + row / 3) % 3},{((row % 3 + row / 3) % 3 == 2 ? 1 : 0)}\n");
        string table = Folder.Write("all.csv", $"query,item,size,rating\n{string.Concat(rows)}");
        string model = Folder.PathOf("model.json");

        ToolRun learn = ToolRun.Of(
            "learn", "--signals", table, "--qrels", table, "--learner", "auto", "--json", "-o", model, "--report",
            Folder.PathOf("r.html"));

        Assert.Equal((1, 1), (learn.Number("heldOut", "learned"), learn.Number("heldOut", "bestSignal")));
        Assert.Equal("additive", learn.Json("chosen").GetString());
        Assert.Equal("size", Assert.Single(learn.Json("signals").EnumerateArray()).GetProperty("name").GetString());
        Assert.StartsWith("i2 ", Items(ToolRun.Of("fuse", "--signals", table, "--model", model)), StringComparison.Ordinal);
        ToolRun.Of("fuse", "--signals", table).Refused("There are no runs, and the model reads none of the signals");
    }

    [Theory]
    [InlineData("grade=stars")]
    [InlineData("qrels.grade=stars")]
    public void Grades_under_another_name_do_not_become_a_signal(string columns)
    {
        var rows = Seeded.Many(60, row => $"q{row / 3},i{row},{row % 7},{row % 2}\n");
        string table = Folder.Write("all.csv", $"query,item,size,stars\n{string.Concat(rows)}");

        ToolRun learn = ToolRun.Of("learn", "--signals", table, "--qrels", table, "--columns", columns, "--json");

        Assert.Equal("size", Assert.Single(learn.Json("signals").EnumerateArray()).GetProperty("name").GetString());
    }

    [Fact]
    public void Memory_learns_nothing_from_the_order_of_lines_without_ids()
    {
        var random = new Random(1);
        var lines = Seeded.Many(400, line => $"{(line % 8 == 0 ? 1 : 0)} qid:{line / 8} 1:{random.Next(100)}\n");
        string file = Folder.Write("sorted.letor", string.Concat(lines));

        ToolRun learn = ToolRun.Of("learn", "--signals", file, "--qrels", file, "--remember", "--json");

        Assert.InRange(learn.Number("heldOut", "learned"), 0.3, 0.65);
    }

    [Fact]
    public void Clicks_are_learned_from_where_the_judgments_leave_no_ranker_any_weight()
    {
        var rows = Seeded.Many(30, query => $"q{query},i{3 * query + 2},1,1\nq{query},i{3 * query},2,0\n");
        string clicks = Folder.Write("clicks.csv", $"query,item,position,clicked\n{string.Concat(rows)}");

        ToolRun learn = ToolRun.Of("learn", Inputs[0], "--qrels", Cheapest, "--clicks", clicks, "--json");

        Assert.Equal(learn.Number("heldOut", "rrf"), learn.Number("heldOut", "learned"));
    }

    [Fact]
    public void A_log_with_one_ranker_is_replayed_and_gains_from_signals_and_from_memory()
    {
        double[] learned = Array.ConvertAll<string[], double>(
            [[], ["--signals", Catalogue], ["--signals", Catalogue, "--remember"]],
            flags => ToolRun.Of(["learn", "--clicks", Log, "--split", "time", "--json", .. flags]).Number("heldOut", "learned"));
        JsonElement plain = ToolRun.Of("learn", "--clicks", Log, "--json").Json("heldOut");

        Assert.Equal(plain.GetProperty("logged").GetDouble(), learned[0]);
        Assert.True(learned[0] + 0.03 < learned[1] && learned[1] + 0.01 < learned[2], string.Join(' ', learned));
    }

    [Fact]
    public void A_replay_that_measures_one_page_is_refused() =>
        ToolRun.Of("learn", "--clicks", Folder.Write("log.csv", "query,item,position,clicked\nq,a,1,0\nq,b,2,1"))
            .Refused("only one page with a click");

    [Fact]
    public void A_replay_with_runs_sets_RRF_beside_the_logged_order() => Assert.Equal(
        ["learned", "logged", "rrf"],
        ToolRun.Of("learn", Repository.SampleRuns, "--clicks", Clicks, "--split", "time", "--json")
            .Json("heldOut").EnumerateObject().Select(order => order.Name));

    [Fact]
    public void Judgments_pairs_and_clicks_are_learned_from_together()
    {
        string[] pairs = ["--pairs", Repository.PathOf("samples/data/pairs.csv")], clicks = ["--clicks", Clicks];

        string[][] additions = [[], pairs, clicks, [.. pairs, .. clicks]];
        ToolRun[] runs = Array.ConvertAll(additions, more => LearnSample(["--json", .. more]));

        Assert.Equal(4, runs.DistinctBy(run => run.Number("heldOut", "learned")).Count());
        Assert.Single(runs.DistinctBy(run => (run.Json("metric").GetString(), run.Number("heldOut", "rrf"))));
        Assert.All(runs, run => Assert.True(run.Number("heldOut", "learned") > run.Number("heldOut", "rrf")));
    }

    [Fact]
    public void Signals_whose_ids_match_no_hit_get_a_warning() =>
        ToolRun.Of("learn", Inputs[0], "--qrels", Cheapest, "--signals", Folder.Write("s.csv", "item,price\nI1,2\nI2,3"))
            .Warned("The table of price has no row for 90 of the first 90 hits");

    [Theory]
    [InlineData("--learner hedge", "--signals cannot be used with this learner")]
    [InlineData("--method wsum", "--signals cannot be used with this learner")]
    [InlineData("--categories prize", "--categories has \"prize\", but the signals are price")]
    [InlineData("--memory-size 500", "without --remember")]
    [InlineData("--values cart=2", "without --clicks")]
    [InlineData("--split time", "--split time replays a log")]
    [InlineData("--ignore-logged-order", "without --split time")]
    public void Flags_that_do_not_fit_are_refused(string flags, string message) =>
        ToolRun.Of(["learn", .. Inputs, "--qrels", Cheapest, .. flags.Split(' ')]).Refused(message);
}
