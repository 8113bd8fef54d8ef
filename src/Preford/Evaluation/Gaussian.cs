namespace Preford.Evaluation;

/// <summary>The standard normal distribution.</summary>
internal static class Gaussian
{
    /// <summary>Beyond this many deviations, a tail is too small to change a double.</summary>
    public const double Reach = 8.5;

    /// <summary>The z for which P(|Z| ≤ z) is 95%.</summary>
    public const double Critical95 = 1.959964;

    public static double Density(double z) => Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau);

    /// <summary>Φ(z) = ½ + φ(z) · (z + z³ ÷ 3 + z⁵ ÷ (3 · 5) + …).</summary>
    public static double Below(double z)
    {
        if (Math.Abs(z) > Reach)
        {
            return z < 0 ? 0 : 1;
        }

        double sum = 0, term = z;
        for (int odd = 3; sum + term != sum; odd += 2)
        {
            sum += term;
            term *= z * z / odd;
        }

        return 0.5 + Density(z) * sum;
    }

    /// <summary>φ(z) ÷ Φ(z). Far below 0 the series has lost its digits, and Laplace's continued fraction takes over.</summary>
    public static double InverseMillsRatio(double z)
    {
        if (z > -5)
        {
            return Density(z) / Below(z);
        }

        double ratio = -z;
        for (int level = 20; level > 0; level--)
        {
            ratio = -z + level / ratio;
        }

        return ratio;
    }

    /// <summary>One draw, by Box and Muller's method.</summary>
    public static double Draw(ref SplitMix random) =>
        Math.Sqrt(-2 * Math.Log(random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
