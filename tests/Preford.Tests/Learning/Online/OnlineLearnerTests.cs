using Preford.Features;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Learning.Online;

/// <summary>What every online learner does, whatever its rule.</summary>
public class OnlineLearnerTests
{
    public static TheoryData<string> Rules => ["additive", "hedge"];

    [Theory]
    [MemberData(nameof(Rules))]
    public void Explicit_pairs_teach_whom_to_trust(string rule)
    {
        OnlineLearner learner = Make(rule);

        TeachByPairs(learner, new(1), 300, good: "a", bad: "b");

        Assert.True(learner.Model.RankerShares["a"] > 0.7);
        Assert.Equal(300, learner.ImpressionsLearned);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_ranker_that_turns_bad_loses_its_weight_and_regains_it_when_it_recovers(string rule)
    {
        OnlineLearner learner = Make(rule);
        var shop = new Shop(1);
        TeachByPairs(learner, shop, 6000, good: "a", bad: "b");

        TeachByPairs(learner, shop, 6000, good: "b", bad: "a");
        double whileBad = learner.Model.RankerShares["a"];
        TeachByPairs(learner, shop, 6000, good: "a", bad: "b");

        Assert.InRange(whileBad, 0, 0.35);
        Assert.InRange(learner.Model.RankerShares["a"], 0.6, 1);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_new_ranker_is_adopted_and_a_missing_one_is_not_blamed(string rule)
    {
        OnlineLearner learner = Make(rule);
        var shop = new Shop(1);
        TeachByPairs(learner, shop, 100, good: "", bad: "b c");

        TeachByPairs(learner, shop, 500, good: "a", bad: "b c");
        double joined = learner.Model.RankerShares["a"];
        TeachByPairs(learner, shop, 500, good: "", bad: "b c");

        Assert.InRange(joined, 0.6, 1);
        Assert.InRange(learner.Model.RankerShares["a"], joined - 0.1, 1);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Each_label_learns_its_own_weights_and_a_rare_one_follows_the_shared(string rule)
    {
        OnlineLearner learner = Make(rule);
        var shop = new Shop(1);
        TeachByPairs(learner, shop, 1, good: "b", bad: "a", context: "rare");
        for (int round = 0; round < 500; round++)
        {
            TeachByPairs(learner, shop, 3, good: "a", bad: "b", context: "sku");
            TeachByPairs(learner, shop, 1, good: "b", bad: "a", context: "question");
        }

        Model model = Model.FromJson(learner.Model.ToJson());

        Assert.InRange(model.For("sku").RankerShares["a"], 0.7, 1);
        Assert.InRange(model.For("question").RankerShares["a"], 0, 0.45);
        Assert.Equal(model.RankerShares["a"], model.For("rare").RankerShares["a"], tolerance: 0.05);
        Assert.Same(model, model.For("never seen"));
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_resumed_learner_goes_on_exactly_as_the_saved_one(string rule)
    {
        OnlineLearner learner = Make(rule);
        foreach ((int stage, (string good, string? context)) in new[] { ("z", null), ("z a", "x"), ("a", "y") }.Index())
        {
            OnlineLearner resumed = OnlineLearner.FromJson(learner.ToJson());

            new Shop(stage).Serve(learner, 50, good, bad: "m", context);
            new Shop(stage).Serve(resumed, 50, good, bad: "m", context);

            Assert.Equal(learner.ToJson(), resumed.ToJson());
            Assert.Equal(learner.Model.ToJson(), resumed.Model.ToJson());
        }
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void The_state_does_not_grow_with_the_impressions(string rule)
    {
        OnlineLearner learner = Make(rule);
        new Shop(1).Serve(learner, 100, "a", "b");
        int numbers = learner.ToJson().Count(',');

        new Shop(2).Serve(learner, 3000, "a", "b");

        Assert.Equal(numbers, learner.ToJson().Count(','));
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Damaged_state_is_refused_or_still_learns(string rule)
    {
        OnlineLearner learner = Make(rule);
        new Shop(1).Serve(learner, 20, "a", "", "x");
        string text = learner.ToJson();
        int resumed = 0;
        Seeded.Check(
            random =>
            {
                int at = random.Next(text.Length - 3);
                string damaged =
                    text[..at] + random.Pick("", "-", "0", "e9", "e300", "\"", "]", ",") + text[(at + random.Next(3))..];
                if (Record.Exception(() => learner = OnlineLearner.FromJson(damaged)) is { } refusal)
                {
                    Assert.IsType<InvalidInputException>(refusal);
                    return;
                }

                resumed++;
                new Shop(2).Serve(learner, 5, "a", "b", "x");

                // A model cannot be written with a NaN in it, or read with a weight below 0.
                var shares = Model.FromJson(learner.Model.ToJson()).For("x").RankerShares;
                Assert.Equal(1, shares.Values.Sum(), tolerance: 1e-9);
                Assert.Contains("b", shares);
            },
            cases: 500);

        Assert.InRange(resumed, 20, 480);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void No_input_makes_a_weight_or_a_score_invalid(string rule) => Seeded.Check(
        random =>
        {
            OnlineLearner learner = Make(rule);
            for (int round = 0; round < 30; round++)
            {
                double scale = random.Pick(1, 1, 5e-324, 1e-300, 1e300, double.MaxValue, 0);
                PlainRanking[] rankings =
                    [.. random.Rankings().Select(ranking => ranking.Rescored(score => Math.Sin(score) * scale))];
                Impression<string> shown = learner.Rank<string>(rankings.ToRankings(), random.Next(30), random.Pick(null, "x"));
                learner.Learn(shown, shown.Ids.Where(_ => random.Next(3) == 0));

                Assert.Equal(shown.Ids.Distinct(), shown.Hits.Select(hit => hit.Id));
                Assert.Equal(shown.Hits.OrderByDescending(hit => hit.Score), shown.Hits);
                Assert.All(shown.Hits, hit => Assert.InRange(hit.Score, 0, 1));
            }

            // Neither can be written with a NaN in it, or read with a weight below 0.
            Assert.Equal(
                Model.FromJson(learner.Model.ToJson()).ToJson(), OnlineLearner.FromJson(learner.ToJson()).Model.ToJson());
        },
        cases: 60);

    [Theory]
    [MemberData(nameof(Rules))]
    public void Feedback_on_items_that_were_not_shown_is_counted_and_teaches_nothing(string rule)
    {
        OnlineLearner learner = Make(rule);
        Impression<string> shown = learner.Rank([Listed("a", "x y z"), Listed("b", "y x")], top: 2, explore: false);
        learner.Learn(shown, []);
        string untaught = learner.Model.ToJson();

        Assert.Equal(2, learner.Learn(shown, ["z", "nothing"]));
        Assert.Equal(2, learner.LearnPairs(shown, [("z", "x"), ("x", "x")]));

        Assert.Equal((0, 4), (learner.ImpressionsLearned, learner.FeedbackIgnored));
        Assert.Equal(untaught, learner.Model.ToJson());
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Too_many_labels_or_rankers_in_use_are_refused_and_nothing_changes(string rule)
    {
        OnlineLearner learner = Make(rule);
        for (int label = 0; label < Limits.Contexts; label++)
        {
            TeachByPairs(learner, new(label), 3, "a", "b", $"label {label}");
        }

        var labelled = learner.Rank<string>(new Shop(1).Query("a", "new").Rankings.ToRankings(), context: "one more");
        var crowded =
            learner.Rank<string>(new Shop(1).Query(string.Join(' ', Enumerable.Range(0, 63)), "").Rankings.ToRankings());
        string before = learner.ToJson();

        Expect.Refusal(() => learner.Learn(labelled, [labelled.Ids[1]]), "more than 100 context labels");
        Expect.Refusal(() => learner.Learn(crowded, [crowded.Ids[1]]), "up to 64 rankers");
        Expect.Refusal(() => learner.Rank<string>([], context: ""), "0 characters");
        Expect.Refusal(() => learner.Rank<string>([], top: 1001), "1001");
        Assert.Equal(before, learner.ToJson());
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Many_threads_may_rank_and_learn_at_once(string rule)
    {
        OnlineLearner learner = Make(rule);

        Parallel.For(0, 8, thread => TeachByPairs(learner, new(thread), 100, "a", "b", $"label {thread % 3}"));

        Assert.Equal(800, learner.ImpressionsLearned);
        Assert.True(learner.Model.RankerShares["a"] > 0.7);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_name_that_could_not_be_saved_is_refused(string rule)
    {
        OnlineLearner learner = Make(rule);

        Expect.Refusal(() => learner.Rank<string>([], context: "sku 😀"[..5]), "half of a surrogate pair after \"sku \"");
        Expect.Refusal(() => LearnFrom("a 😀"[..3]), "half of a surrogate pair");
        Expect.Refusal(() => LearnFrom(new('a', 256)), "256 characters");
        LearnFrom("a 😀");

        Assert.Equal(["a 😀"], OnlineLearner.FromJson(learner.ToJson()).Model.RankerShares.Keys);

        void LearnFrom(string ranker) => learner.Learn(learner.Rank([Listed(ranker, "x y")]), ["y"]);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Distances_are_remembered_after_a_ranking_without_scores(string rule)
    {
        OnlineLearner learner = Make(rule);
        string[] ids = ["a", "bb", "ccc"];
        learner.Learn(learner.Rank([Ranking.Scored("dense", ids, id => id, id => id.Length, lowerIsBetter: true)]), []);

        learner.Learn(learner.Rank([Listed("dense", "a bb ccc")]), []);

        Assert.Equal(ids, learner.Rank([Ranking.Scored("dense", ids, id => id, id => id.Length)], explore: false).Ids);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_new_ranker_gives_the_order_when_the_known_ones_list_nothing(string rule)
    {
        OnlineLearner learner = Make(rule);
        learner.Learn(learner.Rank([Listed("old", "x y")]), ["y"]);

        for (int round = 0; round < 2; round++)
        {
            Impression<string> shown = learner.Rank([Listed("old", ""), Listed("new", "a b c")], explore: false);
            learner.Learn(shown, []);

            Assert.Equal(["a", "b", "c"], shown.Ids);
        }
    }

    [Fact]
    public void Hedge_keeps_the_weights_of_its_starts_labels()
    {
        OnlineLearner taught = OnlineLearner.Hedge();
        TeachByPairs(taught, new(1), 200, good: "b", bad: "a", context: "question");
        TeachByPairs(taught, new(2), 600, good: "a", bad: "b");
        Model start = taught.Model;

        OnlineLearner learner = OnlineLearner.Hedge(start: start);

        double share = start.For("question").RankerShares["b"];
        Assert.InRange(share, start.RankerShares["b"] + 0.1, 1);
        Assert.Equal(share, learner.Model.For("question").RankerShares["b"], tolerance: 0.03);
    }

    [Fact]
    public void A_start_whose_label_dwarfs_the_shared_weights_is_refused()
    {
        Model start = WithWeights(1e-300).WithContexts(new Dictionary<string, Model> { ["sku"] = WithWeights(1e15) });

        Expect.Refusal(() => OnlineLearner.Additive(new() { Start = start }), "\"sku\" are over 1,000,000 times");
    }

    // The range checks in this file rest on it.
    [Theory]
    [InlineData(double.NaN, double.NaN)]
    [InlineData(0, 0)]
    [InlineData(3, 1)]
    public void A_share_is_not_a_number_if_the_weights_are_not(double weight, double share) =>
        Assert.Equal(share, WithWeights(weight).RankerShares["a"]);

    [Fact]
    public void A_model_of_the_wrong_kind_is_no_start()
    {
        Model hedge = Learner.Hedge(SyntheticQueries.Make(5, seed: 1), cancellation: TestContext.Current.CancellationToken);

        Expect.Refusal(() => OnlineLearner.Additive(new() { Start = hedge }), "additive model");
        Expect.Refusal(() => OnlineLearner.Hedge(start: Model.Rrf()), "Hedge model");
        Expect.Refusal(() => OnlineLearner.FromJson(hedge.ToJson()), "not a saved Preford learner");
    }

    private static OnlineLearner Make(string rule) => rule == "hedge" ? OnlineLearner.Hedge() : OnlineLearner.Additive();

    private static Model WithWeights(double weight) => new(new AdditiveScorer(
        new([new RankerBlock("a", 1)]),
        [.. Enumerable.Repeat(weight, 6)],
        new Dictionary<string, RankerProfile> { ["a"] = new(10, ScoreKind.HigherIsBetter) }));

    private static Ranking<string> Listed(string ranker, string ids) =>
        Ranking.Ordered(ranker, ids.Split(' ', StringSplitOptions.RemoveEmptyEntries), id => id);

    /// <summary>A user who says which of all the items shown is the best.</summary>
    private static void TeachByPairs(
        OnlineLearner learner, Shop shop, int rounds, string good, string bad, string? context = null)
    {
        for (int round = 0; round < rounds; round++)
        {
            var (rankings, worths) = shop.Query(good, bad);
            Impression<string> shown = learner.Rank<string>(rankings.ToRankings(), top: 30, context);
            string best = shown.Ids.MaxBy(id => worths[id])!;
            learner.LearnPairs(shown, shown.Ids.Except([best]).Order().Take(3).Select(id => (best, id)));
        }
    }
}
