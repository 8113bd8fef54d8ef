using MathNet.Numerics.LinearAlgebra;
using Preford.Features;
using Preford.Feedback;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Learning.Online;

public class AdditiveRuleTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Position_biased_clicks_teach_a_better_order_than_rrf(double exploration)
    {
        var learner = OnlineLearner.Additive(new() { Exploration = exploration });

        new Shop(1).Serve(learner, 500, good: "a", bad: "b c");

        Assert.True(Shop.Quality(learner.Model, "a", "b c") > Shop.Quality(Model.Rrf(), "a", "b c") + 0.15);
    }

    [Fact]
    public void Clicks_that_depend_on_position_alone_leave_the_rankers_about_equal()
    {
        var learner = OnlineLearner.Additive();

        new Shop(1).Serve(learner, 10_000, good: "a", bad: "b c", blind: true);

        Assert.InRange(learner.ImpressionsLearned, 5_000, 10_000);
        Assert.All(["a", "b", "c"], ranker => Assert.InRange(learner.Model.RankerShares[ranker], 0.15, 0.55));
    }

    [Fact]
    public void It_starts_from_a_batch_model_with_that_models_order()
    {
        Model batch = Learner.Additive(SyntheticQueries.Make(40, seed: 1), TestContext.Current.CancellationToken);
        Ranking<string>[] rankings = new Shop(1).Query("good", "noise").Rankings.ToRankings();

        Impression<string> shown = OnlineLearner.Additive(new() { Start = batch }).Rank<string>(rankings, explore: false);

        Assert.Equal(batch.Rank<string>(rankings, 10).Select(hit => hit.Id), shown.Ids);
    }

    [Fact]
    public void Exploration_shuffles_more_the_stronger_it_is_and_not_at_all_when_off()
    {
        Assert.Equal(0, Changed(strength: 0, explore: true));
        Assert.Equal(0, Changed(strength: 1, explore: false));
        Assert.InRange(Changed(strength: 1, explore: true), 1, Changed(strength: 10, explore: true) - 1);

        static int Changed(double strength, bool explore)
        {
            var learner = OnlineLearner.Additive(new() { Exploration = strength });
            var shop = new Shop(1);
            return Seeded.Many(100, _ => shop.Query("a", "b").Rankings.ToRankings()).Count(rankings =>
                learner.Rank<string>(rankings, explore: explore).Ids[0] != learner.Model.Rank<string>(rankings)[0].Id);
        }
    }

    [Fact]
    public void One_impression_moves_the_weights_by_a_bounded_step() => Seeded.Check(
        random =>
        {
            var learner = OnlineLearner.Additive();
            new Shop(random.Next()).Serve(learner, random.Next(1, 30), "a", "b");
            double[] before = Weights(learner);
            PlainRanking[] rankings =
                [.. new Shop(0).Query("a", "b").Rankings.Select(ranking => ranking.Rescored(score => Math.Exp(100 * score)))];
            Impression<string> shown = learner.Rank<string>(rankings.ToRankings(), top: 30);

            learner.LearnPairs(shown, Enumerable.Repeat((shown.Ids[^1], shown.Ids[0]), 1000));

            Assert.InRange(before.Zip(Weights(learner), (a, b) => Math.Abs(a - b)).Sum(), 1e-6, 0.15);
        },
        cases: 20);

    [Fact]
    public void The_running_fit_ends_near_the_minimum_of_the_whole_loss()
    {
        // Two features, of which the first is worth 1 and the second 0.3.
        var random = new Random(1);
        var fit = new RunningFit(size: 2);
        for (int step = 0; step < 20_000; step++)
        {
            double[] table = Seeded.Many(4, _ => 3 * random.NextDouble());
            bool firstWins = random.NextDouble() < 1 / (1 + Math.Exp(table[2] - table[0] + 0.3 * (table[3] - table[1])));
            fit.Add(table, [firstWins ? new Pair(0, 1) : new Pair(1, 0)]);
            fit.Step(mean: [0, 0], precision: [1, 0, 0, 1]);
        }

        Expect.Close([1, 0.3], fit.Weights, tolerance: 0.06);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void The_priors_precision_inverts_its_covariance(int rankers)
    {
        var random = new Random(1);
        var prior = new WeightPrior([], Seeded.Many(6 * rankers, _ => random.NextDouble()), strength: 1);
        int size = prior.Mean.Length;

        var covariance = CreateMatrix.Dense(size, size, prior.Precision).Inverse();

        // Less the part that scales all weights, it has one value for each way in which two weights can be related.
        var kinds = from i in Enumerable.Range(0, size - 1)
                    from j in Enumerable.Range(0, size - 1)
                    group covariance[i + 1, j + 1] - WeightPrior.ScaleVariance * prior.Mean[i + 1] * prior.Mean[j + 1]
                    by (SameRanker: i / 6 == j / 6, SameFeature: i % 6 == j % 6);
        Assert.All(kinds, kind =>
        {
            Assert.Equal(kind.Min(), kind.Max(), tolerance: 1e-9);
            Assert.Equal(kind.Key.SameRanker || kind.Key.SameFeature, Math.Abs(kind.Max()) > 1e-9);
        });
    }

    [Fact]
    public void The_shown_items_features_are_those_of_the_whole_list() => Seeded.Check(random =>
    {
        Pool pool = random.Rankings().ToPool();
        int[] shown = random.Shuffled(Enumerable.Range(0, pool.Count))[..random.Next(pool.Count + 1)];
        var schema = FeatureSchema.Fit([pool]);
        int width = schema.Width;
        double[] all = new double[pool.Count * width], some = new double[shown.Length * width];

        new FeatureTable(schema, new PoolItems(pool)).Write(all, width);
        new FeatureTable(schema, new ShownItems(new(pool, shown, null))).Write(some, width);

        Assert.Equal(shown.SelectMany(item => all[(item * width)..((item + 1) * width)]), some);
        Assert.Equal(pool.Count > 0, all.Any(feature => feature > 0));
    });

    private static double[] Weights(OnlineLearner learner) =>
        [.. learner.Model.Scorer.NamedRankers.SelectMany(((AdditiveScorer)learner.Model.Scorer).WeightsOf)];
}
