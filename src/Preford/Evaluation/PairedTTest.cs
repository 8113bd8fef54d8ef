namespace Preford.Evaluation;

/// <summary>Student's paired t test of whether the mean difference is 0.</summary>
internal static class PairedTTest
{
    /// <summary>The two-sided p-value.</summary>
    /// <remarks>
    /// Differences that are all the same have no t. They get the sign test's exact p-value, so one query gets 1.
    /// </remarks>
    public static double P(double[] differences) => differences.Max() - differences.Min() > PairedDifference.Rounding
        ? StudentT.Tails(differences.Average() / StandardError(differences), differences.Length - 1)
        : SignTest.Of(differences).P;

    /// <summary>Half the width of the interval for the mean of two or more differences.</summary>
    public static double HalfWidth(double[] differences) =>
        StudentT.CriticalValue(PairedDifference.Confidence, differences.Length - 1) * StandardError(differences);

    public static double StandardError(double[] differences)
    {
        int n = differences.Length;
        double mean = differences.Average();
        return Math.Sqrt(differences.Sum(d => (d - mean) * (d - mean)) / (n - 1) / n);
    }
}
