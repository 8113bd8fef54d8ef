using System.Runtime.CompilerServices;

namespace Preford.Studies;

/// <summary>Turns one ranking's scores into decimals in [0, 1] that fall strictly, so that no evaluator sees a tie.</summary>
/// <remarks>
/// A score is counted in units of 10⁻⁷. Single-precision numbers below 1 are at most 2⁻²⁴ ≈ 0.6 × 10⁻⁷ apart, so scores
/// that differ by a unit still differ for a reader that keeps only single precision.
/// </remarks>
internal struct FallingScores
{
    private const int UnitsInOne = 10_000_000;

    private int _ceiling = UnitsInOne;
    private int _remaining;

    public FallingScores(int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, UnitsInOne + 1);
        _remaining = count;
    }

    public static double[] Of(ReadOnlySpan<double> scores)
    {
        var falling = new FallingScores(scores.Length);
        return Array.ConvertAll(scores.ToArray(), score => (double)falling.NextUnits(score) / UnitsInOne);
    }

    /// <summary>The units nearest to the next score that are below the last, and leave a unit for each score after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextUnits(double score)
    {
        int units = Math.Clamp((int)Math.Round(score * UnitsInOne), --_remaining, _ceiling);
        _ceiling = units - 1;
        return units;
    }
}
