using Preford.Features;
using Preford.Formats;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Fixtures;
using Preford.Tests.Support;

namespace Preford.Tests.Models.Sql;

public sealed class ModelSqlTests
{
    private static readonly string[] Names = ["it's", "a\\'); DROP TABLE hits; --", "v7 \"é\"\n?@p :x $1 %s"];

    public static TheoryData<string> Dialects => ["postgres", "sqlite"];

    /// <summary>All sets take minutes, so they are left to a run that asks for them.</summary>
    public static TheoryData<string> RealSets => Environment.GetEnvironmentVariable("PREFORD_ALL_SETS") is null
        ? ["dl19", "dsebench"]
        : [.. Directory.GetDirectories(RealData.Path("fusion")).Select(folder => Path.GetFileName(folder))];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Dialects))]
    public void The_SQL_of_formulas_and_learned_models_ranks_as_they_do_whatever_the_names(string dialect)
    {
        using var database = new SqlDatabase(dialect);
        Seeded.Check(
            random =>
            {
                Example[] examples = Seeded.Many(150, _ => Judged(random, hasRankers: true));
                var pools = PoolsOf(Seeded.Many(40, _ => Judged(random, hasRankers: true)));
                var weights = Names.Take(2).ToDictionary(name => name, _ => random.Pick(0, 1, random.NextDouble()));
                Model withTrees = Learner.Auto(examples, Cancellation);
                Assert.NotNull(withTrees.Derived.Trees);

                database.Fill(pools);
                Assert.All([Learner.Additive(examples, Cancellation), withTrees], model => database.AssertRanksAs(model, pools));
                database.Fill(pools, negatesDistances: true);
                Assert.All(
                    [Model.Rrf(), Model.Named("wrrf", weights), Model.Named("wsum", weights), Model.Blend(weights)],
                    model => database.AssertRanksAs(model, pools));
            },
            cases: 3);
    }

    [Theory]
    [MemberData(nameof(Dialects))]
    public void A_model_without_rankers_orders_the_items_of_the_signals(string dialect)
    {
        using var database = new SqlDatabase(dialect);
        var random = new Random(1);
        Example[] examples = Seeded.Many(150, _ => Judged(random, hasRankers: false));
        database.Fill(PoolsOf(examples));

        database.AssertRanksAs(Learner.Auto(examples, Cancellation), PoolsOf(examples));
    }

    [Theory]
    [MemberData(nameof(Dialects))]
    public void A_repeated_hit_keeps_its_best_score_and_one_without_a_finite_score_is_unlisted(string dialect)
    {
        using var database = new SqlDatabase(dialect);
        double? missing = dialect == "postgres" ? double.NaN : null;
        database.Fill(
            "hits",
            [["q", "r", "a", 0.0], ["q", "r", "a", 4.0], ["q", "r", "b", 1e-200], ["q", "r", "c", 0.0], ["q", "r", "d", null],
                ["q", "r", "e", missing], ["q", "r", "f", double.NegativeInfinity], ["q", "r", "g", double.PositiveInfinity]]);

        Assert.Equal(
            [("a", 1), ("g", 0), ("f", 0), ("e", 0), ("d", 0), ("c", 0), ("b", 0)], database.Rank(Model.CombSum())["q"]);
        Assert.Equal("a b c g f e d", string.Join(' ', database.Rank(Model.Blend())["q"].Select(hit => hit.Item)));
    }

    [Theory]
    [MemberData(nameof(RealSets))]
    public void The_SQL_gives_the_top_ten_of_real_queries(string set)
    {
        RunSet runs = RunFiles.Read(RealData.Path($"fusion/{set}/runs"), cancellation: Cancellation);
        Judgments judgments = JudgmentFiles.Read(RealData.Path($"fusion/{set}/qrels.txt"), cancellation: Cancellation);
        var pools = runs.Queries.ToDictionary(query => query, Pool (query) => runs.PoolOf(query, new(runs)));
        Model[] models = [Learn("additive"), Learn("auto")];

        foreach (SqlDialect dialect in SqlDialect.All)
        {
            using var database = new SqlDatabase(dialect.Name);
            database.Fill(pools);
            Assert.All(models.DistinctBy(model => model.ToJson()), model => database.AssertRanksAs(model, pools, top: 10));
        }

        Model Learn(string learner) => runs.Learn(judgments, new() { Learner = learner, Folds = 0 }, Cancellation).Model;
    }

    [Theory]
    [InlineData("model-1/hedge.json", "the kind hedge")]
    [InlineData("model-1/engine.json", "the kind engine")]
    [InlineData("model-1/tuned.json", "wsum with z-score")]
    [InlineData("model-1/trained.json", "slidefuse")]
    [InlineData("model-2/signals.json", "memory")]
    public void What_has_no_SQL_is_refused_by_name(string model, string name) =>
        ToolRun.Of("export", Fixture.PathOf(model), "--to", "sqlite").Refused("SQL cannot be written", name);

    [Fact]
    public void The_tool_writes_a_contexts_own_weights_and_says_what_it_leaves_out()
    {
        string[] export = ["export", Fixture.PathOf("model-1/additive.json"), "--to", "postgres"];

        Assert.NotEqual(
            ToolRun.Of(export).Warned("no label is given").Output,
            ToolRun.Of([.. export, "--context", "sku"]).SucceededQuietly().Output);
        ToolRun.Of("export", Fixture.PathOf("model-3/calibrated.json"), "--to", "sqlite").Warned("not its probabilities");
        ToolRun.Of(export[..2]).Refused("--to postgres|sqlite");
    }

    private static Dictionary<string, Pool> PoolsOf(Example[] examples) =>
        examples.Index().ToDictionary(example => $"q{example.Index}", example => example.Item.Pool);

    /// <summary>
    /// Lists with ties, distances and gaps, and grades that depend on two signals at once, as only trees can learn.
    /// </summary>
    private static Example Judged(Random random, bool hasRankers)
    {
        Good[] goods = Seeded.Many(random.Pick(1, 20, 60), number => new Good(
            random.Pick("a", "B", "é", "😀", "ｚ") + number, random.Next(9) == 0 ? null : random.Next(100), random.Pick(Names),
            random.NextDouble()));
        Ranking<Good>[] rankings = !hasRankers ? [Ranking.Unordered(goods, good => good.Id)] :
        [
            .. Names.Select((name, number) => Ranking.Scored(
                name,
                goods.Where(_ => number == 0 || random.Next(3) > 0)
                    .Select(good => (Good: good, Score: number == 1 ? random.Next(4) : random.NextDouble() - good.Size))
                        .ToArray(),
                hit => hit.Good.Id, hit => hit.Score, hit => hit.Good, lowerIsBetter: number == 2)),
        ];
        Signal<Good>[] signals =
        [
            .. Goods.Signals, Signal.Categories<Good>("ta'gs", good => Names.Take((int)(good.Size * 4))),
        ];
        return Example.Judged(
            new Query<Good>(rankings) { Signals = signals },
            goods.ToDictionary(
                good => good.Id, good => (good.Price > 50 == (good.Brand == Names[1]) ? 2.0 : 0) + (int)(good.Size * 2)));
    }
}
