using Preford.Evaluation;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public class RunComparisonTests
{
    public static TheoryData<string> Tests => [.. Enum.GetNames<SignificanceTest>()];

    // The sign test's p-values are coarse, so it stays further below the stated rate.
    [Theory]
    [InlineData("T", 0.03)]
    [InlineData("Randomization", 0.03)]
    [InlineData("Sign", 0.02)]
    public void All_pairs_of_equal_runs_give_a_false_positive_about_once_in_twenty_times(string test, double least) =>
        Assert.InRange(
            RateAmongEqualRuns((runs, seed) => Compare(test, seed, runs).Any(one => one.IsSignificant)), least, 0.065);

    [Fact]
    public void Tukeys_test_parts_equal_runs_about_once_in_twenty_times() =>
        Assert.InRange(RateAmongEqualRuns((runs, _) => TukeyPartsAny(runs)), 0.035, 0.065);

    // The manual warns of this.
    [Fact]
    public void Copies_of_a_run_mislead_Tukeys_test_and_not_the_t_test()
    {
        Assert.InRange(RateAmongEqualRuns((runs, _) => TukeyPartsAny(WithCopies(runs))), 0.075, 1);
        Assert.InRange(
            RateAmongEqualRuns((runs, seed) => Compare("T", seed, WithCopies(runs)).Any(one => one.IsSignificant)),
            0,
            0.05);

        static double[][] WithCopies(double[][] runs) => [runs[0], .. Enumerable.Repeat(runs[1], 7)];
    }

    [Theory]
    [MemberData(nameof(Tests))]
    public void A_run_that_is_really_better_is_found(string test)
    {
        var random = new Random(0);
        double[][] runs = Seeded.Many(3, run => Seeded.Many(100, _ => random.NextDouble() + (run == 2 ? 0.3 : 0)));

        Assert.Equal(
            [("2", true), ("2", true)],
            Compare(test, 0, runs).Where(one => one.IsSignificant).Select(one => (one.Ranker, one.IsAhead)));
    }

    [Theory]
    [MemberData(nameof(Tests))]
    public void Too_little_variety_is_no_evidence(string test)
    {
        double[][][] cases = [[[0.2, 0.7], [0.2, 0.7]], [[0], [1]], [[0, 0], [0, 0], [0, 0]], [[0.1, 0.2], [0.4, 0.5]]];

        Expect.Close([1, 1, 1, 0.5], cases.Select(runs => Compare(test, 0, runs)[0].CorrectedPValue));
    }

    [Fact]
    public void The_sign_test_takes_the_side_of_most_queries_and_not_of_the_mean()
    {
        Contrast contrast = Compare("Sign", 0, [Seeded.Many(13, _ => 0.9), [0, .. Seeded.Many(12, _ => 0.91)]])[0];

        Assert.Equal((true, true, true), (contrast.IsSignificant, contrast.IsAhead, contrast.Difference < 0));
    }

    private static bool TukeyPartsAny(double[][] runs) =>
        new TukeyTest(runs).P(PairedDifference.ByQuery(runs.MaxBy(Enumerable.Sum)!, runs.MinBy(Enumerable.Sum)!)) <= 0.05;

    /// <summary>Four runs, on queries of unequal difficulty, with skewed noise. The rate's standard error is 0.007.</summary>
    private static double RateAmongEqualRuns(Func<double[][], int, bool> findsADifference)
    {
        var random = new Random(0);
        double rate = Enumerable.Range(0, 1000).Average(trial => findsADifference(Runs(), trial) ? 1 : 0);
        TestContext.Current.TestOutputHelper!.WriteLine($"The rate is {rate}.");
        return rate;

        double[][] Runs()
        {
            double[] difficulties = Seeded.Many(40, _ => random.NextDouble());
            return Seeded.Many(4, _ => Array.ConvertAll(difficulties, at => at + Math.Pow(random.NextDouble(), 2) / 3));
        }
    }

    private static Contrast[] Compare(string test, int seed, double[][] runs) =>
        new RunComparison(new() { Test = Enum.Parse<SignificanceTest>(test), AllPairs = true, Draws = 1999, Seed = seed }).Test(
            "ndcg",
            runs.Index().ToDictionary(run => $"{run.Index}", run => run.Item),
            "0",
            _ => { },
            TestContext.Current.CancellationToken);
}
