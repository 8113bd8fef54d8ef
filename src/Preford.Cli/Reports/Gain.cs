using Preford.Evaluation;
using Preford.Reports.Charts;

namespace Preford.Cli.Reports;

/// <summary>A difference from a baseline, as reports state it.</summary>
internal static class Gain
{
    /// <summary>"beats RRF by 0.0300".</summary>
    public static string Claim(PairedDifference difference, string baseline) => difference switch
    {
        { IsWithinNoise: true } => $"is within noise of {baseline}, at {Words.Signed(difference.Mean)}",
        { Mean: > 0 } => $"beats {baseline} by {difference.Mean:0.0000}",
        _ => $"falls below {baseline} by {-difference.Mean:0.0000}",
    };

    /// <summary>The cells of a table: the difference, its interval, and how many got better and worse.</summary>
    public static string[] Cells(PairedDifference gain) =>
        [Words.Signed(gain.Mean), Interval(gain), $"{gain.Better} / {gain.Worse}"];

    /// <summary>1 for a gain, −1 for a loss, and 0 within noise.</summary>
    public static int VerdictOf(PairedDifference difference) => difference.IsWithinNoise ? 0 : Math.Sign(difference.Mean);

    public static Whisker WhiskerOf(PairedDifference difference) =>
        new(difference.Mean, difference.Low, difference.High, VerdictOf(difference));

    public static string Interval(PairedDifference difference) => Interval(difference.Low, difference.High);

    public static string Interval(double low, double high) => $"{Words.Signed(low)} to {Words.Signed(high)}";
}

internal record GainJson(double Difference, double Low, double High, int Better, int Worse, bool WithinNoise)
{
    public GainJson(PairedDifference gain)
        : this(gain.Mean, gain.Low, gain.High, gain.Better, gain.Worse, gain.IsWithinNoise)
    {
    }
}
