using Preford.Evaluation;

namespace Preford.Serving;

/// <summary>95% intervals for a win rate that hold at all times at once: the beta-binomial mixture (Robbins, 1970).</summary>
/// <remarks>
/// After w wins and l losses, the evidence against a rate p is B(a + w, a + l) ÷ B(a, a) ÷ pʷ(1 − p)ˡ. For the true rate that is
/// a martingale of mean 1, so by Ville's inequality it ever reaches 20 with a chance of at most 5%.
/// </remarks>
internal static class ConfidenceSequence
{
    public const double Risk = 0.05;

    // The a of the mixture. Any is valid; this one is keenest for rates from 0.3 to 0.7, where most comparisons lie.
    private const double Prior = 10;

    public static bool Excludes(double rate, long wins, long losses, double risk = Risk)
    {
        double logLikelihood = (wins > 0 ? wins * Math.Log(rate) : 0) + (losses > 0 ? losses * Math.Log(1 - rate) : 0);
        return LogBeta(Prior + wins, Prior + losses) - LogBeta(Prior, Prior) - logLikelihood >= -Math.Log(risk);
    }

    /// <summary>The lower end. The upper one is 1 − the lower end with wins and losses swapped.</summary>
    public static double Low(long wins, long losses)
    {
        // The observed rate is never excluded, and the evidence rises steadily away from it.
        double observed = wins == 0 ? 0 : wins / ((double)wins + losses);
        return Bisection.LastWhere(rate => Excludes(rate, wins, losses), 0, observed, tolerance: 1e-12);
    }

    private static double LogBeta(double a, double b) => LogGamma(a) + LogGamma(b) - LogGamma(a + b);

    /// <summary>Stirling's series, which errs by less than 10⁻¹⁰ from x = 10 up.</summary>
    private static double LogGamma(double x) =>
        (x - 0.5) * Math.Log(x) - x + Math.Log(Math.Tau) / 2 + (1.0 / 12 - (1.0 / 360 - 1 / (1260 * x * x)) / (x * x)) / x;
}
