using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

/// <summary>Learning from pairs, from clicks and with contexts.</summary>
public class LearnFeedbackTests : CommandTest
{
    private const string ClickHeader = "query,item,position,clicked";
    private const int Queries = 200;

    private static string SampleClicks => Repository.PathOf("samples/data/clicks.jsonl");

    private string Runs => Folder.PathOf("runs");

    [Theory]
    [InlineData("--qrels", "additive")]
    [InlineData("--qrels", "hedge")]
    [InlineData("--pairs", "additive")]
    [InlineData("--pairs", "hedge")]
    [InlineData("--clicks", "additive")]
    [InlineData("--clicks", "hedge")]
    public void Labels_with_opposite_good_rankers_gain_clearly(string kind, string learner)
    {
        string[] learn = ["learn", Runs, kind, TwoKindsOfQuery(kind), "--learner", learner, "--json"];
        ToolRun plain = ToolRun.Of(learn), labelled = ToolRun.Of([.. learn, "--contexts", Contexts()]);
        Assert.InRange(labelled.Number("heldOut", "learned") - plain.Number("heldOut", "learned"), 0.03, 1);
        Assert.Equal(2, labelled.Json("contexts").GetArrayLength());
        Assert.All(labelled.Json("contexts").EnumerateArray(), label =>
        {
            Assert.Equal(Queries / 2, label.GetProperty("queries").GetInt32());
            Assert.InRange(label.GetProperty("shares").GetProperty(label.GetProperty("label").GetString()!).GetDouble(), 0.55, 1);
        });
    }

    [Fact]
    public void Fuse_and_explain_apply_labels_and_warn_of_those_that_do_not_fit()
    {
        string model = Folder.PathOf("model.json"), contexts = Contexts();
        ToolRun.Of("learn", Runs, "--pairs", TwoKindsOfQuery("--pairs"), "--contexts", contexts, "-o", model).Succeeded();
        string[] fuse = ["fuse", Runs, "--model", model], explain = ["explain", Runs, "--model", model, "--query", "q0"];
        ToolRun shared = ToolRun.Of(fuse).Warned("\"even\", \"odd\"", "--contexts");
        Assert.NotEqual(shared.Output, ToolRun.Of([.. fuse, "--contexts", contexts]).SucceededQuietly().Output);

        string unknown = Table("other.csv", "query,context", "q0,sku", "z,sku");
        Assert.Equal(shared.Output, ToolRun.Of([.. fuse, "--contexts", unknown]).Warned("\"sku\"").Warned("\"z\"").Output);
        ToolRun.Of([.. fuse, "--contexts", Table("none.csv", "query,context", "z,sku")]).Refused("share no query");

        string plain = ToolRun.Of(explain).Warned("--context LABEL").Output;
        Assert.Equal(plain, ToolRun.Of([.. explain, "--context", "sku"]).Warned("\"sku\"").Output);
        Assert.NotEqual(plain, ToolRun.Of([.. explain, "--context", "even"]).SucceededQuietly().Output);
    }

    [Fact]
    public void Agreement_is_the_share_of_weight_that_is_ordered_rightly_even_in_a_cycle()
    {
        Run("one", "q a 3", "q b 2", "q c 1", "r a 2", "r b 1");
        string pairs =
            Table("pairs.csv", "query,winner,loser,weight", "q,a,b,2", "q,b,c,1", "q,c,a,1", "r,a,b,9", "r,a,x,1", "z,a,b,1");
        ToolRun learn = ToolRun.Of("learn", Runs, "--pairs", pairs, "--json").Warned("1 pair", "\"x\"").Warned("1 pair", "\"z\"");
        Assert.Equal(2, learn.Number("queries"));
        Assert.Equal((0.75 + 1) / 2, learn.Number("heldOut", "rrf"));
    }

    [Fact]
    public void A_shown_item_that_no_run_lists_keeps_its_position()
    {
        Run("one", "q a 3", "q b 2", "q c 1");
        string clicks = Table("clicks.csv", ClickHeader, "q,a,1,0", "q,x,2,0", "q,b,3,1", "q,c,4,0");
        ToolRun learn = ToolRun.Of("learn", Runs, "--clicks", clicks, "--folds", "0", "--json").Warned("\"x\"", "positions");
        double right = Math.Sqrt(3.0 / 4), wrong = Math.Sqrt(3.0 / 1);
        Assert.Equal(right / (right + wrong), learn.Json("rankers")[0].GetProperty("alone").GetDouble(), 1e-12);
    }

    [Fact]
    public void An_item_shown_twice_counts_where_it_was_clicked()
    {
        Run("one", "q a 2", "q b 1");
        string clicks = Table("clicks.csv", ClickHeader, "q,a,1,0", "q,b,2,0", "q,a,3,1");
        ToolRun learn = ToolRun.Of("learn", Runs, "--clicks", clicks, "--folds", "0", "--json");
        Assert.Equal(1, learn.Json("rankers")[0].GetProperty("alone").GetDouble());
    }

    [Fact]
    public void Hedge_takes_a_click_to_beat_only_what_was_above_it()
    {
        Run("one", "q a 3", "q b 2", "q c 1");
        Run("two", "q c 3", "q b 2", "q a 1");
        string clicks = Table("clicks.csv", ClickHeader, "q,a,1,0", "q,b,2,1", "q,c,3,0");
        ToolRun learn = ToolRun.Of("learn", Runs, "--clicks", clicks, "--learner", "hedge", "--folds", "0", "--json");
        Assert.Equal(1 / 3.0, learn.Json("rankers")[0].GetProperty("share").GetDouble(), 1e-12);
    }

    [Theory]
    [InlineData("additive")]
    [InlineData("hedge")]
    public void The_order_and_the_files_of_a_log_do_not_change_the_model(string learner)
    {
        string[] lines = new Random(1).Shuffled(File.ReadAllLines(SampleClicks));
        string[] learn = ["learn", Repository.SampleRuns, "--learner", learner, "--folds", "0", "-o", "-"];
        Assert.Equal(
            ToolRun.Of([.. learn, "--clicks", SampleClicks]).Succeeded().Output,
            ToolRun.Of(
                [.. learn, "--clicks", Table("a,1.jsonl", lines[..99]), "--clicks", Table("b.jsonl", lines[99..])]).Output);
    }

    [Fact]
    public void A_model_from_the_simulated_log_beats_rrf_and_equal_weights_by_the_judgments()
    {
        string model = Folder.PathOf("model.json");
        Assert.Contains("logged order", ToolRun.Of("learn", Repository.SampleRuns, "--clicks", SampleClicks, "-o", model).Output);
        Assert.InRange(Ndcg("--model", model) - Math.Max(Ndcg(), Ndcg("--method", "blend")), 0.02, 1);

        double Ndcg(params string[] flags)
        {
            string run = Folder.Write("fused.run", ToolRun.Of(["fuse", Repository.SampleRuns, .. flags]).Succeeded().Output);
            return ToolRun.Of("eval", run, "--qrels", Repository.SampleQrels, "--json").Number("metrics", "ndcg@10");
        }
    }

    [Fact]
    public void Feedback_that_cannot_be_used_is_refused()
    {
        Run("one", "q a 2", "q b 1");
        string clicks = Table("clicks.csv", ClickHeader, "q,a,1,1");
        ToolRun.Of("learn", Runs).Refused("--qrels", "--pairs", "--clicks");
        ToolRun.Of("learn", Runs, "--clicks", clicks, "--pairs", clicks).Refused("there is no winner");
        ToolRun.Of("learn", Runs, "--clicks", clicks, "-m", "map").Refused("--metric", "judgments");
        ToolRun.Of("learn", Runs, "--clicks", clicks, "--clicks", clicks).Refused("twice");
        ToolRun.Of("learn", Runs, "--clicks", clicks, "-o", clicks).Refused("also an input");
        ToolRun.Of("learn", Runs, "--clicks", clicks).Refused("nothing to learn from");
        ToolRun.Of("learn", Runs, "--clicks", SampleClicks).Refused("share no query", "user_query");
        ToolRun.Of("learn", Runs, "--clicks", Table("events.json", "[]")).Refused("another file");
    }

    private static string KindOf(int query) => query % 2 == 0 ? "even" : "odd";

    private string Table(string name, params IEnumerable<string> lines) => Folder.Write(name, string.Join('\n', lines));

    private string Contexts() => Table("contexts.csv", ["query,context", .. Seeded.Many(Queries, q => $"q{q},{KindOf(q)}")]);

    /// <summary>Writes runs in which only the ranker named after a query's kind sees its grades, and feedback on them.</summary>
    private string TwoKindsOfQuery(string flag)
    {
        var random = new Random(1);
        int[] queries = Seeded.Many(Queries, q => q), items = Seeded.Many(10, d => d);
        int[][] grades = Seeded.Many(Queries, _ => random.Shuffled(items.Select(d => d < 3 ? 1 : 0)));
        foreach (string ranker in new[] { "even", "odd" })
        {
            Run(ranker, queries.SelectMany(q => items.Select(
                d => $"q{q} d{d} {random.Next(100) + (KindOf(q) == ranker ? 80 * grades[q][d] : 0)}")));
        }

        var pairs = queries.SelectMany(q => items.SelectMany(
            u => items.Where(v => grades[q][u] > grades[q][v]).Select(v => $"q{q},d{u},d{v}")));
        var clicks = Enumerable.Repeat(queries, 10).SelectMany(all => all).SelectMany(q => random.Shuffled(items).Select(
            (d, place) => $"q{q},d{d},{place + 1},{grades[q][d] > 0 && random.Next(3 + place) < 3}"));
        return flag switch
        {
            "--pairs" => Table("pairs.csv", ["query,winner,loser", .. pairs]),
            "--clicks" => Table("clicks.csv", [ClickHeader, .. clicks]),
            _ => Qrels(queries.SelectMany(q => items.Select(d => $"q{q} d{d} {grades[q][d]}"))),
        };
    }
}
