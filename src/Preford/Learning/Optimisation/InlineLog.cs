using System.Numerics;
using System.Runtime.CompilerServices;

namespace Preford.Learning;

/// <summary>The natural logarithm of normal, positive numbers, within a few units of the last place.</summary>
/// <remarks><see cref="Vector.Log(Vector{double})"/> is a call, around which a loop must spill all of its vectors.</remarks>
internal static class InlineLog
{
    // The bits of 1, of √½, and of 2⁵², below which a whole number can be written straight into the fraction.
    private const long One = 0x3FF0000000000000, RootOfHalf = 0x3FE6A09E667F3BCD, Whole = 0x4330000000000000;
    private const int FractionBits = 52, ExponentBias = 1023;
    private const double LogOfTwo = 0.6931471805599453;

    /// <summary>For x = 2ᵏ · m with m in [√½, √2), log x = k log 2 + 2 (f + f³/3 + f⁵/5 + …), f = (m − 1) ÷ (m + 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Of(Vector<double> x)
    {
        Vector<long> bits = Vector.AsVectorInt64(x) + new Vector<long>(One - RootOfHalf);
        Vector<double> k = Vector.AsVectorDouble((bits >>> FractionBits) | new Vector<long>(Whole))
            - new Vector<double>((1L << FractionBits) + ExponentBias);
        var m = Vector.AsVectorDouble((bits & new Vector<long>((1L << FractionBits) - 1)) + new Vector<long>(RootOfHalf));
        Vector<double> f = (m - Vector<double>.One) / (m + Vector<double>.One), f2 = f * f, f4 = f2 * f2;

        // Two short chains of products finish sooner than one long one.
        Vector<double> even = Step(Step(Step(Step(new(2.0 / 17), f4, 2.0 / 13), f4, 2.0 / 9), f4, 2.0 / 5), f4, 2);
        Vector<double> odd = Step(Step(Step(Step(new(2.0 / 19), f4, 2.0 / 15), f4, 2.0 / 11), f4, 2.0 / 7), f4, 2.0 / 3);
        return Vector.MultiplyAddEstimate(f, Vector.MultiplyAddEstimate(odd, f2, even), k * LogOfTwo);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Step(Vector<double> sum, Vector<double> power, double coefficient) =>
        Vector.MultiplyAddEstimate(sum, power, new Vector<double>(coefficient));
}
