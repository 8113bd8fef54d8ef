using Preford.Learning;
using Preford.Models;
using Preford.Tests.Support;

namespace Preford.Tests.Learning;

public class HedgeTests
{
    [Fact]
    public void The_weights_equal_those_of_figure_2_in_every_round() => Seeded.Check(random =>
    {
        double beta = 0.01 + 0.99 * random.NextDouble();
        double[] weights = Normalised(Seeded.Many(random.Next(1, 10), _ => random.NextDouble()));
        var hedge = new HedgeWeights(beta, weights);

        for (int round = 0; round < 30; round++)
        {
            double[] losses = Seeded.Many(weights.Length, _ => random.NextDouble());
            weights = Normalised([.. weights.Zip(losses, (weight, loss) => weight * Math.Pow(beta, loss))]);
            hedge.Update(losses);
            Expect.Close(weights, hedge.Weights());
        }
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Hedge_stays_within_the_bound_of_theorem_1(bool withPriors) => Seeded.Check(random =>
    {
        double beta = 0.01 + 0.98 * random.NextDouble(), loss = 0;
        double[] priors = Seeded.Many(random.Next(2, 8), _ => withPriors ? random.NextDouble() : 1);
        double[] totals = new double[priors.Length];
        var hedge = new HedgeWeights(beta, priors);

        for (int round = 0; round < 60; round++)
        {
            // The hardest rounds punish whichever ranker is trusted most.
            double[] weights = hedge.Weights();
            double[] losses = [.. weights.Select(weight => weight == weights.Max() ? 1 : random.Pick(0, random.NextDouble()))];
            loss += PlainFeatures.Dot(weights, losses);
            totals = [.. totals.Zip(losses, (total, more) => total + more)];
            hedge.Update(losses);
        }

        double bound = totals.Zip(Normalised(priors), (total, prior) => total * Math.Log(1 / beta) - Math.Log(prior)).Min()
            / (1 - beta);
        HedgeBound reported = hedge.Bound!;
        Assert.InRange(loss, 0, bound);
        Expect.Close([60, loss, totals.Min(), bound], [reported.Rounds, reported.Loss, reported.BestRankerLoss, reported.Bound]);
    });

    [Theory]
    [InlineData(0, new[] { 0.25, 0.75, 0, 0 })]
    [InlineData(1, new[] { 0.125, 0.375, 0.5, 0 })]
    public void Beta_0_follows_the_leaders_and_beta_1_keeps_the_priors(double beta, double[] expected)
    {
        var hedge = new HedgeWeights(beta, [1, 3, 4, 0]);

        hedge.Update([0.25, 0.25, 0.5, 0]);

        Assert.Equal(expected, hedge.Weights());
        Assert.Null(hedge.Bound);
    }

    [Fact]
    public void A_ranker_that_trailed_for_100000_rounds_can_catch_up()
    {
        var hedge = new HedgeWeights(0.5, [1, 1]);

        Play([0.5, 1]);
        Assert.InRange(hedge.Weights()[1], double.Epsilon, 1e-100);
        Play([1, 0.5]);
        Assert.Equal([0.5, 0.5], hedge.Weights());

        void Play(double[] losses)
        {
            for (int round = 0; round < 100_000; round++)
            {
                hedge.Update(losses);
            }
        }
    }

    private static double[] Normalised(double[] weights) => [.. weights.Select(weight => weight / weights.Sum())];
}
