using Preford.Evaluation;
using Preford.Tests.Support;

namespace Preford.Tests.Evaluation;

public class PairedDifferenceTests
{
    [Theory]
    [InlineData(0.95)]
    [InlineData(0.99)]
    public void Critical_values_equal_those_of_MathNet(double confidence)
    {
        int[] degrees = [.. Enumerable.Range(1, 30), 509, 7000];

        Expect.Close(
            degrees.Select(n => MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, n, (1 + confidence) / 2)),
            degrees.Select(n => StudentT.CriticalValue(confidence, n)),
            1e-6);
    }

    [Fact]
    public void The_interval_is_the_paired_t_interval()
    {
        // The differences have mean 1 and variance 10/3, and t is 3.18245 for 3 degrees.
        var difference = PairedDifference.Of([4, 3, 1, 0], [1, 1, 1, 1]);

        Expect.Close([1, -1.9052, 3.9052], [difference.Mean, difference.Low, difference.High], 1e-4);
        Assert.Equal((2, 1, true), (difference.Better, difference.Worse, difference.IsWithinNoise));
    }

    [Fact]
    public void A_steady_gain_is_beyond_noise() => Assert.False(PairedDifference.Of([2, 2.1, 1.9], [1, 1, 1]).IsWithinNoise);

    [Fact]
    public void Rounding_is_no_difference() => Assert.Equal(new(0, 0, 0, 0, 0), PairedDifference.Of([0.1 + 0.2, 1], [0.3, 1]));
}
