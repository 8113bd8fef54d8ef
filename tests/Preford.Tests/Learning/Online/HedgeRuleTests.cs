using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Tests.Support;

namespace Preford.Tests.Learning.Online;

public class HedgeRuleTests
{
    private static readonly PlainRanking[] Rankings =
        [PlainRanking.Ordered("a", "x y z w"), PlainRanking.Ordered("b", "x y z w"), PlainRanking.Ordered("c", "x z y w")];

    [Fact]
    public void A_clicked_item_beats_those_above_it_and_no_others()
    {
        var learner = OnlineLearner.Hedge(new() { FixedShare = 0 });
        Impression<string> shown = learner.Rank<string>(Rankings.ToRankings());

        learner.Learn(shown, ["z"]);

        // The pairs are z over x and z over y. Rankers a and b lose both, and c one.
        Assert.Equal(["x", "y", "z", "w"], shown.Ids);
        double total = 0.5 + 0.5 + Math.Sqrt(0.5);
        Expect.Close([0.5 / total, 0.5 / total, Math.Sqrt(0.5) / total], learner.Model.RankerShares.Values);
    }

    [Fact]
    public void A_click_on_the_first_item_changes_nothing()
    {
        var learner = OnlineLearner.Hedge();

        learner.Learn(learner.Rank<string>(Rankings.ToRankings()), ["x"]);

        Expect.Close([1 / 3.0, 1 / 3.0, 1 / 3.0], learner.Model.RankerShares.Values);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1e-4, true)]
    public void Only_fixed_share_lets_a_ranker_come_back_quickly(double share, bool comesBack)
    {
        var hedge = new HedgeWeights(0.5, [1, 1]);
        for (int round = 0; round < 1030; round++)
        {
            hedge.Update(round < 1000 ? [1, 0] : [0, 1]);
            hedge.Share(share);
        }

        Assert.Equal(comesBack, hedge.Weights()[0] > 0.99);
    }

    [Fact]
    public void An_absent_ranker_keeps_its_share()
    {
        var hedge = new HedgeWeights(0.3, [2, 1, 1]);

        hedge.Update([HedgeWeights.Absent, 0.1, 0.9]);

        Assert.Equal(0.5, hedge.Weights()[0], tolerance: 1e-12);
    }

    [Fact]
    public void The_bound_holds_while_rankers_join_and_weight_is_shared() => Seeded.Check(random =>
    {
        int rankers = random.Next(1, 4);
        double share = random.Pick(0, 1e-4, 0.1);
        var hedge = new HedgeWeights(random.Pick(0.1, 0.5, 0.9), Seeded.Many(rankers, _ => random.NextDouble()));
        for (int round = 0; round < 100; round++)
        {
            if (random.Next(30) == 0)
            {
                hedge.Admit(Seeded.Many(++rankers, _ => 1.0));
            }

            hedge.Update(
                Seeded.Many(rankers, ranker => random.Pick(0, ranker == 0 ? 0 : 1, random.NextDouble(), HedgeWeights.Absent)));
            hedge.Share(share);
        }

        HedgeBound bound = hedge.Bound!;
        Assert.InRange(bound.Loss, 1, bound.Bound + 1e-9);
    });
}
