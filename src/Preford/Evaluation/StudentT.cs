namespace Preford.Evaluation;

/// <summary>Student's t distribution, for whole degrees of freedom.</summary>
internal static class StudentT
{
    private const double SmallTails = 1e-4;

    /// <summary>The t for which P(|T| ≤ t) is <paramref name="confidence"/>.</summary>
    public static double CriticalValue(double confidence, int degrees) => Math.Sqrt(degrees)
        * Math.Tan(Bisection.LastWhere(angle => CentralMass(angle, degrees) < confidence, 0, Math.PI / 2, tolerance: 1e-13));

    /// <summary>P(|T| > |t|).</summary>
    public static double Tails(double t, int degrees)
    {
        double angle = Math.Atan(Math.Abs(t) / Math.Sqrt(degrees)), tails = 1 - CentralMass(angle, degrees);

        // 1 − P would lose the digits of a small tail. The tail is the rest of the series, which converges fast here.
        return tails > SmallTails ? tails : Series(angle, degrees % 2, from: degrees, to: int.MaxValue);
    }

    /// <summary>P(|T| ≤ √degrees · tan θ), which is a finite series in cos θ.</summary>
    private static double CentralMass(double angle, int degrees) =>
        degrees % 2 * 2 / Math.PI * angle + Series(angle, degrees % 2, from: 0, to: degrees);

    /// <summary>The terms of that series whose power of cos θ is at least <paramref name="from"/>, and below the end.</summary>
    private static double Series(double angle, int parity, int from, int to)
    {
        (double sin, double cos) = Math.SinCos(angle);
        double term = parity == 1 ? 2 / Math.PI * cos : 1, sum = 0;
        for (int power = parity; power < to && double.IsNormal(term) && sum + term != sum; power += 2)
        {
            sum += power >= from ? term : 0;
            term *= cos * cos * (power + 1) / (power + 2);
        }

        return sin * sum;
    }
}
