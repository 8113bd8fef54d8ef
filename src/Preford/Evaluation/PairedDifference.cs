namespace Preford.Evaluation;

/// <summary>How one system differs from a baseline over the same queries.</summary>
/// <param name="Mean">The mean difference.</param>
/// <param name="Low">The lower end of its 95% paired t interval.</param>
/// <param name="High">The upper end.</param>
/// <param name="Better">Queries on which the system is better.</param>
/// <param name="Worse">Queries on which it is worse.</param>
internal sealed record PairedDifference(double Mean, double Low, double High, int Better, int Worse)
{
    public const double Confidence = 0.95;

    /// <summary>Equal values that were summed in different orders differ by far less than this.</summary>
    public const double Rounding = 1e-12;

    /// <summary>Whether the interval includes 0.</summary>
    public bool IsWithinNoise => Low <= 0 && High >= 0;

    /// <summary>Compares the values of two or more queries.</summary>
    public static PairedDifference Of(IReadOnlyList<double> system, IReadOnlyList<double> baseline)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(system.Count, 2);
        double[] differences = ByQuery(system, baseline);
        double mean = differences.Average(), halfWidth = PairedTTest.HalfWidth(differences);
        return new(mean, mean - halfWidth, mean + halfWidth, differences.Count(d => d > 0), differences.Count(d => d < 0));
    }

    /// <summary>Each query's difference, which is exactly 0 where only rounding tells the values apart.</summary>
    public static double[] ByQuery(IReadOnlyList<double> system, IReadOnlyList<double> baseline) =>
        [.. system.Zip(baseline, (a, b) => Math.Abs(a - b) > Rounding ? a - b : 0)];
}
