using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Preford.Evaluation;
using Preford.Tests.Support;
using MathNetT = MathNet.Numerics.Distributions.StudentT;
using StudentT = Preford.Evaluation.StudentT;

namespace Preford.Tests.Evaluation;

public class SignificanceTests
{
    [Fact]
    public void The_tails_of_t_equal_those_of_MathNet_to_six_digits_however_small()
    {
        foreach (int degrees in new[] { 1, 2, 3, 10, 49, 120, 6999 })
        {
            foreach (double t in new[] { 0, 0.3, 1, 2, 3.9, 4.5, 9, 30 })
            {
                Assert.Equal(1, StudentT.Tails(-t, degrees) / (2 * MathNetT.CDF(0, 1, degrees, -t)), 1e-6);
            }
        }

        Assert.Equal(0, StudentT.Tails(1e9, 7000));
    }

    // Student's own example, of hours of sleep: t = 4.0621 on 9 degrees.
    [Fact]
    public void The_paired_t_test_gives_the_known_value_on_Students_data() =>
        Assert.Equal(0.002833, PairedTTest.P([1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4]), 1e-6);

    [Theory]
    [InlineData(0, 5, 1)]
    [InlineData(0.1, 1, 1)]
    [InlineData(0.1, 2, 0.5)]
    [InlineData(-0.1, 11, 1.0 / 1024)]
    public void Differences_that_never_vary_get_the_chance_of_equal_signs(double difference, int queries, double p) =>
        Assert.Equal(p, PairedTTest.P([.. Enumerable.Repeat(difference, queries)]), 1e-12);

    [Fact]
    public void The_sign_test_equals_the_binomial_of_MathNet() => Seeded.Check(random =>
    {
        int n = random.Next(1, random.Pick(10, 200, 7000)), better = Binomial.Sample(random, 0.47, n);
        double expected = Math.Min(1, 2 * Binomial.CDF(0.5, n, Math.Min(better, n - better)));

        Assert.Equal(1, new SignTest(better, random.Next(9), n - better).P / expected, 1e-6);
    });

    [Fact]
    public void The_exact_randomization_test_equals_a_count_in_whole_numbers() => Seeded.Check(random =>
    {
        int[] tenths = Seeded.Many(random.Next(1, 19), _ => random.Next(-3, 6));

        Assert.Equal(ExactP(tenths), Randomized(tenths, draws: 1, seed: 0), 1e-12);
    });

    [Fact]
    public void The_drawn_randomization_test_is_within_four_errors_of_that_count() => Seeded.Check(
        random =>
        {
            int[] tenths = Seeded.Many(random.Next(21, 90), _ => random.Pick(-3, -2, -1, 1, 2, 4));
            double exact = ExactP(tenths);

            Assert.Equal(exact, Randomized(tenths, 20_000, random.Next()), 1e-4 + 4 * Math.Sqrt(exact * (1 - exact) / 20_000));
        },
        cases: 40);

    [Fact]
    public void A_drawn_p_value_depends_on_the_seed_alone_and_is_never_0()
    {
        int[] mixed = Seeded.Many(60, i => i % 7 - 3 + (i < 9 ? 1 : 0));

        Assert.Equal(Randomized(mixed, 9999, seed: 1), Randomized(mixed, 9999, seed: 1));
        Assert.NotEqual(Randomized(mixed, 9999, seed: 1), Randomized(mixed, 9999, seed: 2));
        Assert.Equal(0.001, Randomized(Seeded.Many(60, _ => 1), 999, seed: 0));
    }

    [Fact]
    public void Holms_correction_steps_down_and_keeps_the_order() =>
        Expect.Close([0.09, 0.09, 0.025, 0.04, 0.9], Holm.Correct([0.04, 0.03, 0.005, 0.01, 0.9]));

    // From Harter's tables of the studentized range (1960), which are good to one unit in the fourth digit.
    [Theory]
    [InlineData(0.95, 2, 1, 17.97)]
    [InlineData(0.95, 10, 1, 49.07)]
    [InlineData(0.95, 5, 5, 5.673)]
    [InlineData(0.95, 3, 10, 3.877)]
    [InlineData(0.95, 4, 20, 3.958)]
    [InlineData(0.95, 10, 30, 4.824)]
    [InlineData(0.95, 20, 60, 5.241)]
    [InlineData(0.95, 3, 120, 3.356)]
    [InlineData(0.95, 100, 1e7, 6.085)]
    [InlineData(0.99, 3, 10, 5.270)]
    [InlineData(0.99, 5, 20, 5.294)]
    [InlineData(0.99, 10, 60, 5.447)]
    public void The_studentized_range_equals_the_published_tables(double confidence, int groups, double degrees, double q) =>
        Assert.Equal(q, new StudentizedRange(groups, degrees).CriticalValue(confidence), q > 10 ? 0.01 : 0.001);

    [Fact]
    public void Tukeys_test_of_two_systems_is_the_paired_t_test() => Seeded.Check(
        random =>
        {
            int queries = random.Pick(2, 3, 10, 300);
            double[][] systems = Seeded.Many(2, system => Seeded.Many(queries, _ => random.NextDouble() + 0.05 * system));
            double[] differences = PairedDifference.ByQuery(systems[0], systems[1]);
            var tukey = new TukeyTest(systems);

            Assert.Equal(PairedTTest.P(differences), tukey.P(differences), 1e-7);
            Assert.Equal(PairedTTest.HalfWidth(differences), tukey.HalfWidth(), 1e-7);
        },
        cases: 12);

    // The two-way residual mean square is half the mean, over all pairs, of the variance of their differences.
    [Fact]
    public void Tukeys_test_pools_the_noise_of_all_pairs()
    {
        var random = new Random(0);
        double[][] systems = Seeded.Many(3, system => Seeded.Many(6, query => random.NextDouble() + system + 10 * query));
        double meanSquare =
            Seeded.Many(3, i => PairedDifference.ByQuery(systems[i], systems[(i + 1) % 3]).Variance()).Average() / 2;

        Assert.Equal(3.877 * Math.Sqrt(meanSquare / 6), new TukeyTest(systems).HalfWidth(), 1e-4);
    }

    private static double Randomized(int[] tenths, int draws, int seed) =>
        RandomizationTest.P(Array.ConvertAll(tenths, tenth => tenth / 10.0), draws, seed, TestContext.Current.CancellationToken);

    /// <summary>Builds the distribution of the signed sum, one difference at a time.</summary>
    private static double ExactP(int[] differences)
    {
        IEnumerable<KeyValuePair<int, double>> chances = [new(0, 1)];
        foreach (int difference in differences)
        {
            chances =
            [
                .. chances.SelectMany(sum => new[] { (sum.Key + difference, sum.Value), (sum.Key - difference, sum.Value) })
                    .AggregateBy(next => next.Item1, 0.0, (chance, next) => chance + next.Value / 2),
            ];
        }

        return chances.Where(sum => Math.Abs(sum.Key) >= Math.Abs(differences.Sum())).Sum(sum => sum.Value);
    }
}
