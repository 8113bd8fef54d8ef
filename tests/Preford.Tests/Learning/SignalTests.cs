using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Learning;

public sealed class SignalTests
{
    private static readonly Good[] ByPrice = [new("cheap", 5), new("fair", 50), new("dear", 95)];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_curve_can_peak(bool isOnline) =>
        Assert.StartsWith("fair", Learn(isOnline, good => good.Price is > 35 and < 65).Ranked(ByPrice), StringComparison.Ordinal);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_category_gets_a_weight_for_each_value(bool isOnline) => Assert.StartsWith(
        "b",
        Learn(isOnline, good => good.Brand == "elm")
            .Ranked(new("a", Brand: "ash"), new("b", Brand: "elm"), new("c", Brand: "new")),
        StringComparison.Ordinal);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_missing_value_is_no_zero(bool isOnline)
    {
        Model model = Learn(isOnline, good => good.Price < 30, good => good.Price > 70 ? good with { Price = null } : good);

        Assert.StartsWith("free", model.Ranked(new("unknown"), new("free", 0)), StringComparison.Ordinal);
        Assert.StartsWith("b", model.Ranked(new("z"), new("b", 10)), StringComparison.Ordinal);
    }

    [Fact]
    public void Units_do_not_matter()
    {
        Model euros =
            Learn(isOnline: false, good => good.Price < 40), cents = Learn(isOnline: false, good => good.Price < 40, InCents);
        Good[] page = Goods.Page(new(7));

        Expect.Close(
            euros.Rank(Goods.QueryOf(page)).Select(hit => hit.Score),
            cents.Rank(Goods.QueryOf([.. page.Select(InCents)])).Select(hit => hit.Score),
            tolerance: 1e-4);

        static Good InCents(Good good) => good with { Price = 100 * good.Price + 1e6 };
    }

    [Fact]
    public void A_score_is_split_as_by_hand()
    {
        var model = Model.FromJson("""
            {"format": "preford-model", "version": 2, "kind": "additive", "rankers": {}, "blocks": {
              "price": {"kind": "number", "knots": [0, 100], "rises": [-3], "missing": 0},
              "brand": {"kind": "category", "weights": {"elm": 4}}}}
            """);

        var hits = model.Explain(Goods.QueryOf(new("a", 90, "elm"), new("b", 40, "ash"), new("c", 100, "ash")));

        // The reaches 3 and 4 make a total of 5, each part is counted from the worst item, and a sum s is shown as s ÷ (1 + s).
        Assert.Equal(["a", "b", "c"], hits.Select(hit => hit.Id));
        Expect.Close([0.36 / 1.36, 0], hits[1].Shares.Select(share => share.Score));
        Assert.Equal(0.8 / 0.06, hits[0].Shares.Single(one => one.Ranker == "brand").Score / hits[0].Shares[0].Score, 1e-6);
        Assert.Equal(0, hits[2].Score);
    }

    [Fact]
    public void A_date_is_an_age_at_the_time_of_the_query()
    {
        var start = new DateTimeOffset(2020, 1, 1, 0, 0, 0, default);
        Signal<Good>[] signals = [Signal.Date("added", (Good good) => start.AddDays(good.Price!.Value))];
        var random = new Random(1);
        var model = Learner.Additive(
            Seeded.Many(100, _ => Goods.Page(random)).Select(page => Example.Judged(
                At(100, page), page.ToDictionary(good => good.Id, good => good.Price is > 35 and < 65 ? 1.0 : 0))),
            Cancellation);

        Assert.Equal("fair", model.Rank(At(100, ByPrice))[0].Id);
        Assert.Equal("dear", model.Rank(At(145, ByPrice))[0].Id);

        Query<Good> At(int day, Good[] goods) => Goods.QueryOf(goods) with { Signals = signals, Time = start.AddDays(day) };
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_category_of_thousands_of_values_keeps_the_common_ones(bool isOnline)
    {
        Model model = Learn(
            isOnline, good => good.Brand == "elm", good => good.Brand == "elm" ? good : good with { Brand = $"{good.Size}" });

        Assert.StartsWith("a", model.Ranked(new("a", Brand: "elm"), new("b", Brand: "0.5")), StringComparison.Ordinal);
    }

    [Fact]
    public void Only_a_model_with_signals_needs_version_2()
    {
        Model model = Learn(isOnline: false, good => good.Price < 40);
        Example plain =
            Example.Judged([Ranking.Ordered("r", ByPrice, good => good.Id)], new Dictionary<string, double> { ["fair"] = 1 });

        Assert.Contains("\"version\": 2", model.ToJson());
        Assert.Equal(model.Rank(Goods.QueryOf(ByPrice)), Model.FromJson(model.ToJson()).Rank(Goods.QueryOf(ByPrice)));
        Assert.Contains("\"version\": 1", Learner.Additive([plain], Cancellation).ToJson());
    }

    [Fact]
    public void Bad_signals_are_refused_or_warned_of()
    {
        Model model = Learn(isOnline: false, good => good.Price < 40);
        Query<Good> asText = Goods.QueryOf(ByPrice) with { Signals = [Signal.Category("price", (Good good) => good.Id)] };
        Query<Good> misspelt = Goods.QueryOf(ByPrice) with { Signals = [Signal.Number("prize", (Good good) => good.Price)] };

        Expect.Refusal(() => model.Ranked(new Good("a", double.PositiveInfinity)), "price of a is Infinity");
        Expect.Refusal(() => model.Rank(asText), "price was a number in training, but is a category now");
        Expect.Refusal(() => Signal.Number("memory.item", (Good good) => good.Price), "begins with \"memory.\"");
        Assert.Contains(
            model.Check(misspelt), warning => warning.Contains("no weights for the signals prize", StringComparison.Ordinal));
    }

    [Fact]
    public void Rules_come_after_scoring_and_are_explained()
    {
        Model model = Learn(isOnline: false, good => good.Price < 60);
        Query<Good> query = Goods.QueryOf(ByPrice) with { Pin = ["absent", "dear"], Bury = ["cheap"] };

        var hits = model.Explain(query);

        Assert.Equal(["dear", "fair", "cheap"], hits.Select(hit => hit.Id));
        Assert.Equal(hits.Select(hit => (hit.Id, hit.Score)), model.Rank(query).Select(hit => (hit.Id, hit.Score)));
        Assert.Equal(["dear"], OnlineLearner.Additive(new() { Start = model, Exploration = 100 }).Rank(query, top: 1).Ids);
        Assert.Equal(("pin", "bury"), (hits[0].Shares[^1].Ranker, hits[2].Shares[^1].Ranker));
        Assert.All(hits, hit => Assert.Equal(hit.Score, hit.Shares.Sum(share => share.Score), 1e-12));
        Assert.Contains(model.Check(query), warning => warning.EndsWith("not shown: absent.", StringComparison.Ordinal));
        Expect.Refusal(() => model.Rank(query with { Bury = ["dear"] }), "\"dear\" is both pinned and buried");
    }

    [Theory]
    [InlineData(1, "cheap")]
    [InlineData(20, "dear")]
    public void Purchases_weigh_as_much_as_they_are_said_to(double purchase, string first)
    {
        (var learner, var random) = (OnlineLearner.Additive(), new Random(1));
        for (int page = 0; page < 800; page++)
        {
            var shown = learner.Rank(Goods.QueryOf(Goods.Page(random)), top: 10);
            learner.LearnValues(shown, shown.Hits.Select(hit =>
                (hit.Id, hit.Item.Price < 30 && random.Next(2) == 0 ? 1 : hit.Item.Price > 70 && random.Next(8) == 0
                    ? purchase : 0)));
        }

        Assert.StartsWith(first, learner.Model.Ranked(ByPrice), StringComparison.Ordinal);
    }

    [Fact]
    public void Positions_are_those_of_the_order_that_was_seen()
    {
        (OnlineLearner told, OnlineLearner plain) = (OnlineLearner.Additive(), OnlineLearner.Additive());
        Query<Good> query = new(Ranking.Ordered("r", ByPrice, good => good.Id)) { Signals = Goods.Signals };

        told.Learn(told.Rank(query, explore: false).AsShown(["dear", "cheap"]), ["cheap"]);
        plain.Learn(plain.Rank(query with { Pin = ["dear", "cheap"] }, top: 2, explore: false), ["cheap"]);

        Assert.Equal(plain.Model.ToJson(), told.Model.ToJson());
        Assert.Equal(1, told.Learn(told.Rank(query).AsShown(["advert", "fair"]), ["advert"]));
    }

    private static Model Learn(bool isOnline, Func<Good, bool> isGood, Func<Good, Good>? change = null)
    {
        if (!isOnline)
        {
            return Learner.Additive(Goods.Judged(300, isGood, change), Cancellation);
        }

        (var learner, var random) = (OnlineLearner.Additive(), new Random(1));
        for (int round = 0; round < 500; round++)
        {
            Good[] page = Goods.Page(random);
            var shown = learner.Rank(Goods.QueryOf([.. page.Select(change ?? (good => good))]), top: page.Length);
            learner.Learn(shown, page.Where(good => isGood(good) && random.Next(2) == 0).Select(good => good.Id));
        }

        return learner.Model;
    }
}
