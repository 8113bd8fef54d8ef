using Preford.Evaluation;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public class ClickSimulationTests
{
    private static readonly ClickSimulation Short = new(new(Metric.Default)) { Checkpoints = [10, 1000] };
    private static readonly Example[] Examples = SyntheticQueries.Make(40, seed: 1);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1, new[] { 1 })]
    [InlineData(30, new[] { 10, 30 })]
    [InlineData(1000, new[] { 10, 30, 100, 300, 1000 })]
    [InlineData(250, new[] { 10, 30, 100, 250 })]
    public void Checkpoints_rise_by_about_threes_and_end_at_the_last(int last, int[] expected) =>
        Assert.Equal(expected, Checkpoint.UpTo(last));

    [Theory]
    [InlineData("Perfect")]
    [InlineData("Navigational")]
    [InlineData("Informational")]
    [InlineData("Position")]
    public void Every_users_clicks_lift_the_held_out_and_the_shown_above_RRF(string user)
    {
        Checkpoint last = Run(Short with { User = Enum.Parse<UserKind>(user) }, Examples)[^1];

        Assert.InRange(last.HeldOut.Average() - ClickBaselines.Of(Short, Examples, _ => { }, Token).Rrf.Average(), 0.05, 1);
        Assert.InRange(last.Shown - last.ShownByRrf, 0.05, 1);
    }

    [Fact]
    public void No_learner_sees_the_queries_that_it_is_scored_on()
    {
        // The two folds disagree on which ranker is right, so only a leak could get a query right.
        Example[] examples = Seeded.Many(6, query => Opposed(relevant: query % 2 == 0 ? "a" : "b"));

        Checkpoint last = Run(Short with { Folds = 2, User = UserKind.Perfect }, examples)[^1];

        Expect.Close(Enumerable.Repeat(1 / Math.Log2(3), 6), last.HeldOut);
        Assert.InRange(last.Shown, 0.9, 1);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(100)]
    public void A_learner_that_cannot_move_scores_on_each_query_what_its_start_does(int folds)
    {
        HedgeOptions still = new() { Beta = 1 };
        Model start = Learner.Hedge(Examples, still, Token);
        var frozen = Short with { Folds = folds, Checkpoints = [3], NewLearner = _ => OnlineLearner.Hedge(still, start) };

        Expect.Close(
            new CrossValidation(Examples, folds, Short.Metric, Token).Values(start), Run(frozen, Examples)[0].HeldOut);
    }

    [Fact]
    public void The_seed_alone_decides_which_queries_are_drawn()
    {
        double drawn = Run(Short, Examples)[^1].ShownByRrf;
        var other = Short with { User = UserKind.Position, NewLearner = _ => OnlineLearner.Hedge(), Checkpoints = [1000] };

        Assert.Equal(drawn, Run(other, Examples)[^1].ShownByRrf);
        Assert.NotEqual(drawn, Run(Short with { Seed = 1 }, Examples)[^1].ShownByRrf);
    }

    [Fact]
    public void Drift_changes_what_is_scored_and_what_is_learned_from_its_impression_on()
    {
        Example[] reversed = SyntheticQueries.Make(40, seed: 1, reverseGood: true);
        var drifting = Short with { Checkpoints = [299, 300, 3000], Drift = (300, reversed) };

        double[] means = [.. Run(drifting, Examples).Select(at => at.HeldOut.Average())];

        Assert.Equal(Run(drifting with { Drift = null, Checkpoints = [299] }, Examples)[0].HeldOut.Average(), means[0]);
        Assert.InRange(means[1], 0, means[0] - 0.3);
        Assert.InRange(means[2], means[1] + 0.05, 1);
    }

    private static Checkpoint[] Run(ClickSimulation simulation, Example[] examples) =>
        simulation.HeldOut(examples, _ => { }, Token);

    private static Example Opposed(string relevant)
    {
        string[] up = ["a", "b"], down = ["b", "a"];
        return Example.Judged(
            [Ranking.Ordered("up", up, id => id), Ranking.Ordered("down", down, id => id)],
            new Dictionary<string, double> { [relevant] = 1 });
    }
}
