using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Learning.Online;

/// <summary>Simulated people click the first two hits of the ranker "good", among eight items.</summary>
public class RetirementTests
{
    private static readonly string[] Items = Seeded.Many(8, item => $"d{item}");

    private readonly Random _random = new(1);

    public static TheoryData<bool> Rules => [false, true];

    [Theory]
    [MemberData(nameof(Rules))]
    public void Names_that_were_sent_once_soon_have_no_share_and_no_place(bool hedge)
    {
        OnlineLearner learner = NewLearner(hedge);
        Play(learner, 200, ["noise"]);
        Play(learner, 1, ["noise", .. Seeded.Many(62, number => $"typo{number}")]);
        int crowded = learner.Model.RankerShares.Count;

        Play(learner, 51, ["noise"]);
        string[] left = [.. learner.Model.RankerShares.Keys];
        Play(learner, 1, ["noise", "sixty-fifth"]);

        Assert.Equal(64, crowded);
        Assert.Equal(["good", "noise"], left);
        Assert.Contains("sixty-fifth", learner.Model.RankerShares);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_steady_ranker_outlasts_an_outage_and_is_retired_after_1500_impressions(bool hedge)
    {
        OnlineLearner learner = NewLearner(hedge);
        Play(learner, 20, ["noise", "old"]);

        Play(learner, 1500, ["noise"]);
        bool isKept = learner.Model.RankerShares.ContainsKey("old");
        Play(learner, 1, ["noise"]);

        Assert.True(isKept);
        Assert.Equal(["good", "noise"], learner.Model.RankerShares.Keys);
        Assert.InRange(learner.Model.RankerShares["good"], hedge ? 0.5 : 0.7, 1);
    }

    [Fact]
    public void A_ranker_that_serves_one_query_in_forty_keeps_its_place()
    {
        var learner = OnlineLearner.Additive();
        Assert.All(Enumerable.Range(0, 60), _ =>
        {
            Play(learner, 1, ["rare"]);
            Play(learner, 39, []);
            Assert.Contains("rare", learner.Model.RankerShares);
        });
    }

    [Fact]
    public void After_a_crowd_of_names_has_gone_the_model_is_the_one_that_never_met_them()
    {
        OnlineLearner crowded = NewLearner(hedge: false), clean = NewLearner(hedge: false);
        Play(clean, 1, ["noise"]);
        Play(crowded, 1, ["noise", .. Seeded.Many(59, number => $"typo{number}")]);

        Play(crowded, 600, ["noise"], new(2));
        Play(clean, 600, ["noise"], new(2));

        Assert.Equal(clean.Model.RankerShares["good"], crowded.Model.RankerShares["good"], 0.02);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_learner_goes_on_when_all_of_its_rankers_are_replaced(bool hedge)
    {
        OnlineLearner learner = NewLearner(hedge);
        learner.Learn(learner.Rank([Ranking.Ordered("first", Items, id => id)]), ["d3"]);

        Play(learner, 200, ["noise"]);

        Assert.Equal(["good", "noise"], learner.Model.RankerShares.Keys);
        Assert.InRange(learner.Model.RankerShares["good"], 0.7, 1);
        Assert.Equal(learner.ToJson(), OnlineLearner.FromJson(learner.ToJson()).ToJson());
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_retired_ranker_of_distances_is_still_read_the_right_way_round(bool hedge)
    {
        OnlineLearner learner = NewLearner(hedge);
        PlainRanking[] declared = [new("near", [("far", 9), ("close", 1)], ScoreKind.LowerIsBetter)];
        PlainRanking[] undeclared = [declared[0] with { Kind = ScoreKind.HigherIsBetter }];
        for (int time = 0; time < 10; time++)
        {
            learner.Learn(learner.Rank<string>(declared.ToRankings()), ["close"]);
        }

        Play(learner, 1501, ["noise"]);
        learner = OnlineLearner.FromJson(learner.ToJson());
        Model retired = Model.FromJson(learner.Model.ToJson());
        Impression returned = learner.Rank<string>(undeclared.ToRankings(), explore: false);
        learner.Learn(returned, ["close"]);

        Assert.Equal(0, retired.RankerShares["near"]);
        Assert.Equal(["close", "far"], returned.Ids);
        Assert.Equal(ScoreKind.LowerIsBetter, learner.Model.Profiles!["near"].Kind);
        Assert.InRange(learner.Model.RankerShares["near"], 1e-6, 1);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_new_label_takes_the_place_of_the_one_that_has_been_out_of_use_longest(bool hedge)
    {
        OnlineLearner learner = NewLearner(hedge);
        Play(learner, 10, ["noise"], context: "steady");
        foreach (int label in Enumerable.Range(0, 99))
        {
            Play(learner, 1, ["noise"], context: $"once{label}");
        }

        Play(learner, 1, ["noise"], context: "new");

        Assert.Equal(
            Enumerable.Range(1, 98).Select(label => $"once{label}").Concat(["new", "steady"]).Order(),
            learner.Model.Contexts.Keys.Order());
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_learner_that_is_saved_at_any_time_retires_the_same_names(bool hedge)
    {
        OnlineLearner learner = NewLearner(hedge), resumed = NewLearner(hedge);
        for (int step = 0; step < 130; step++)
        {
            string[] others = step % 60 == 0 ? ["noise", $"typo{step}"] : ["noise"];
            Play(learner, 1, others, new(step), $"label{step}");
            Play(resumed, 1, others, new(step), $"label{step}");
            resumed = step % 7 == 0 ? OnlineLearner.FromJson(resumed.ToJson()) : resumed;
        }

        Assert.Equal(["good", "noise", "typo120"], resumed.Model.RankerShares.Keys);
        Assert.Equal(learner.ToJson(), resumed.ToJson());
    }

    private static OnlineLearner NewLearner(bool hedge) =>
        hedge ? OnlineLearner.Hedge() : OnlineLearner.Additive(new() { Exploration = 0 });

    private void Play(OnlineLearner learner, int times, string[] others, Random? random = null, string? context = null)
    {
        for (int time = 0; time < times; time++)
        {
            PlainRanking[] rankings =
            [
                .. others.Prepend("good")
                    .Select(ranker => PlainRanking.Ordered(ranker, string.Join(' ', (random ?? _random).Shuffled(Items)))),
            ];
            learner.Learn(learner.Rank<string>(rankings.ToRankings(), context: context), Liked(rankings[0]));
        }
    }

    // Hedge learns nothing from a click on the first place alone.
    private static string[] Liked(PlainRanking good) => [good.Hits[0].Id, good.Hits[1].Id];
}
