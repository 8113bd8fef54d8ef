namespace Preford.Evaluation;

/// <summary>Student's t distribution, for whole degrees of freedom.</summary>
internal static class StudentT
{
    /// <summary>The t for which P(|T| ≤ t) is <paramref name="confidence"/>.</summary>
    public static double CriticalValue(double confidence, int degrees)
    {
        double low = 0, high = Math.PI / 2;
        while (high - low > 1e-13)
        {
            double angle = (low + high) / 2;
            (low, high) = CentralMass(angle, degrees) < confidence ? (angle, high) : (low, angle);
        }

        return Math.Sqrt(degrees) * Math.Tan(low);
    }

    /// <summary>P(|T| ≤ √degrees · tan θ), which is a finite series in cos θ.</summary>
    private static double CentralMass(double angle, int degrees)
    {
        (double sin, double cos) = Math.SinCos(angle);
        int parity = degrees % 2;
        double term = parity == 1 ? cos : 1, sum = 0;
        for (int power = parity; power <= degrees - 2; power += 2)
        {
            sum += term;
            term *= cos * cos * (power + 1) / (power + 2);
        }

        return parity == 1 ? 2 / Math.PI * (angle + sin * sum) : sin * sum;
    }
}
