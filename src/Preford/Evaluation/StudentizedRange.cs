using static Preford.Evaluation.Gaussian;

namespace Preford.Evaluation;

/// <summary>The distribution of Q: the range of some standard normal values, over an estimate s of their deviation.</summary>
/// <remarks>Both integrands are smooth and vanish at both ends, so sums over even steps converge very fast.</remarks>
/// <param name="groups">How many values there are: two or more.</param>
/// <param name="degrees">The degrees of freedom of s: one or more.</param>
internal sealed class StudentizedRange(int groups, double degrees)
{
    // Below this logarithm of a weight, a term is too small to change a double.
    private const double LeastLogWeight = -36;
    private const double NormalStep = 0.125;

    private static readonly (double Z, double Density, double Below)[] Normal =
    [
        .. Enumerable.Range(0, (int)(2 * Reach / NormalStep) + 1).Select(i => i * NormalStep - Reach)
            .Select(z => (z, Density(z), Below(z))),
    ];

    private readonly (double S, double Weight)[] _deviations = [.. Deviations(degrees)];

    /// <summary>P(Q > q), which is the mean over s of P(range > q · s).</summary>
    public double Tail(double q) =>
        Math.Clamp(_deviations.Sum(at => at.Weight * RangeTail(q * at.S)) / _deviations.Sum(at => at.Weight), 0, 1);

    /// <summary>The q for which P(Q ≤ q) is <paramref name="confidence"/>.</summary>
    /// <remarks>The tangent maps a finite interval onto every q.</remarks>
    public double CriticalValue(double confidence) =>
        Math.Tan(Bisection.LastWhere(angle => 1 - Tail(Math.Tan(angle)) < confidence, 0, Math.PI / 2, tolerance: 1e-11));

    /// <summary>Even steps in u = ln s, whose density is in proportion to exp(ν · (u − (e²ᵘ − 1) ÷ 2)).</summary>
    private static IEnumerable<(double S, double Weight)> Deviations(double degrees)
    {
        double step = Math.Min(0.05, 0.35 / Math.Sqrt(degrees));
        return From(0, step).Concat(From(-step, -step));

        IEnumerable<(double, double)> From(double start, double stride)
        {
            for (double u = start; LogWeight(u) > LeastLogWeight; u += stride)
            {
                yield return (Math.Exp(u), Math.Exp(LogWeight(u)));
            }
        }

        double LogWeight(double u) => degrees * (u - (Math.Exp(2 * u) - 1) / 2);
    }

    /// <summary>
    /// k ∫ φ(z) · (Φ(z)ᵏ⁻¹ − (Φ(z) − Φ(z − w))ᵏ⁻¹) dz: the largest is z, and not all others are within w of it.
    /// </summary>
    private double RangeTail(double width) => groups * NormalStep * Normal.Sum(at =>
        at.Density * (Math.Pow(at.Below, groups - 1) - Math.Pow(at.Below - Below(at.Z - width), groups - 1)));
}
