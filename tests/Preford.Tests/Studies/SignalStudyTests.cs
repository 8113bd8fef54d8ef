using Preford.Evaluation;
using Preford.Formats;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public sealed class SignalStudyTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    // Sixty items recur in all queries, so a memory that saw a query's own grades would gain much.
    [Theory]
    [InlineData("additive")]
    [InlineData("auto")]
    public void With_random_judgments_signals_memory_and_trees_gain_nothing(string learner)
    {
        var random = new Random(1);
        (QuerySource source, Judgments judgments, _) = Shop(queries: 400, _ => random.Next(4) == 0);

        Study study = source.Learn(judgments, new() { Learner = learner, Remember = true }, Cancellation);

        Assert.InRange(study.GainOver("untrained").Interval!.Value.Low, -0.1, 0);
    }

    // Leaking its own grade into an example's memory would give the memory nearly all the weight, and lose the real gain.
    [Fact]
    public void A_memory_of_noise_does_not_crowd_out_a_signal()
    {
        var random = new Random(1);
        (QuerySource source, Judgments judgments, _) =
            Shop(queries: 200, good => random.NextDouble() < good.Size, id: (query, good) => $"{query}-{good.Id}");

        Study study = source.Learn(judgments, new() { Remember = true }, Cancellation);

        Assert.Equal(0, study.Model.SourceShares.GetValueOrDefault("memory.item"), 1e-3);
        Assert.True(study.GainOver("untrained").Difference > 0.1);
    }

    [Fact]
    public void Memory_gains_where_the_same_items_are_good_in_many_queries()
    {
        (QuerySource source, Judgments judgments, _) = Shop(queries: 100, good => good.Id.EndsWith('7'));

        Assert.True(Mean(remember: true) > Mean(remember: false) + 0.2);

        double Mean(bool remember) =>
            source.Learn(judgments, new() { Remember = remember }, Cancellation).HeldOut["learned"].Mean;
    }

    [Fact]
    public void With_random_clicks_a_replay_gains_nothing()
    {
        var random = new Random(1);
        (QuerySource source, _, ClickLog log) = Shop(queries: 4_000, _ => random.Next(6) == 0);

        ReplayResult result = log.Replay(new() { Signals = source.Signals!.Tables, Remember = true }, Cancellation);

        Assert.InRange(PairedDifference.Of(result.HeldOut["learned"].Values, result.HeldOut["logged"].Values).Low, -0.1, 0);
    }

    [Fact]
    public void A_replay_goes_by_time_and_scores_the_last_fifth_by_hand()
    {
        var pages = Seeded.Many(10, page => new LoggedImpression("q", ["a", "b"], page == 8 ? [] : ["b"])
        {
            Time = DateTimeOffset.UnixEpoch.AddDays(page),
        });

        ReplayResult result = new ClickLog(Enumerable.Reverse(pages)).Replay(cancellation: Cancellation);

        Assert.Equal(KeyValuePair.Create("10", 1 / Math.Log2(3)), Assert.Single(result.HeldOut["logged"].ByQuery));
        Assert.Equal(["logged"], result.Model.RankerShares.Keys);
    }

    [Fact]
    public void Clicks_on_other_queries_add_to_a_few_judgments()
    {
        var random = new Random(1);
        (QuerySource source, Judgments all, ClickLog log) =
            Shop(queries: 600, good => random.NextDouble() < (good.Brand == "elm" ? 0.6 : 0.2));
        var few = Judgments.From(all.Grades.Take(3).ToDictionary());

        Study alone = source.Learn(few, new() { Folds = 0 }, Cancellation), both =
            source.Learn(few.With(log), new() { Folds = 0 }, Cancellation);

        Assert.Equal(3, both.Queries.Count);
        Assert.True(Ndcg(both) > Ndcg(alone) + 0.01);

        double Ndcg(Study study) => new RunSet([source.Fuse(study.Model, cancellation: Cancellation)])
            .Evaluate(all, new() { Metrics = ["ndcg@10"] }, Cancellation)["preford", "ndcg@10"].Mean;
    }

    [Fact]
    public void A_querys_clicks_are_held_out_with_its_judgments()
    {
        var random = new Random(1);
        (QuerySource source, Judgments judgments, ClickLog log) =
            Shop(queries: 300, _ => random.Next(4) == 0, id: (query, good) => $"{query}-{good.Id}");

        Study study = source.Learn(
            judgments.With(new ClickLog([.. log.Impressions, .. log.Impressions])), new() { Remember = true }, Cancellation);

        Assert.InRange(study.GainOver("untrained").Interval!.Value.Low, -0.1, 0);
    }

    [Theory]
    [InlineData("ranklens/events.jsonl.gz", true, 0.379, 0.613)]
    [InlineData("yandex/log.csv.gz", false, 0.771, 0.800)]
    public void Real_clicks_are_predicted_better_than_by_the_logged_order(string log, bool isBlind, double logged, double least)
    {
        ReplayResult result = ClickFiles.Read(RealData.Path($"clicks/{log}"), cancellation: Cancellation)
            .Replay(new() { Remember = true, IgnoreLoggedOrder = isBlind }, Cancellation);

        Assert.Equal(logged, result.HeldOut["logged"].Mean, 0.0005);
        Assert.InRange(result.HeldOut["learned"].Mean, least, least + 0.01);
    }

    [Theory]
    [InlineData("mq2008", 0.516)]
    [InlineData("lightgbm-example", 0.799)]
    public void Real_signals_do_as_well_as_LambdaMART(string set, double lambdaMart)
    {
        using var folder = new TempFolder();
        string file = folder.PathOf("all");
        File.WriteAllBytes(file, [.. Directory.GetFiles(RealData.Path($"signals/{set}")).Order().SelectMany(File.ReadAllBytes)]);

        Assert.InRange(
            ToolRun.Of("learn", "--signals", file, "--qrels", file, "--json").Number("heldOut", "learned"), lambdaMart, lambdaMart
                + 0.01);
    }

    /// <summary>Pages of goods as a source of signals alone. The good ones are judged relevant, and are clicked.</summary>
    private static (QuerySource Source, Judgments Judgments, ClickLog Log) Shop(
        int queries, Func<Good, bool> isGood, Func<int, Good, string>? id = null)
    {
        var random = new Random(2);
        var rows = Enumerable.Range(0, queries).SelectMany(query => Goods.Page(random).Select(good =>
            (Query: $"q{query}", Good: good with { Id = id?.Invoke(query, good) ?? good.Id }, IsGood: isGood(good)))).ToArray();
        var queryOf = rows.ToDictionary(row => row.Good, row => row.Query);
        var pages = rows.GroupBy(row => row.Query).ToArray();
        return (
            QuerySource.FromSignals([SignalTable.From(queryOf.Keys, Goods.Signals, good => good.Id, good => queryOf[good])]),
            Judgments.From(
                pages.ToDictionary(page => page.Key, page => page.ToDictionary(row => row.Good.Id, row => row.IsGood ? 1.0 : 0))),
            new(pages.Select(page => new LoggedImpression(
                page.Key, page.Select(row => row.Good.Id), page.Where(row => row.IsGood).Select(row => row.Good.Id)))));
    }
}
