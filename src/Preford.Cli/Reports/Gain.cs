using Preford.Evaluation;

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
