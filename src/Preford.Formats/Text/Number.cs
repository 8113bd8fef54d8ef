using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Preford.Formats.Text;

/// <summary>Reads finite numbers exactly as <see cref="double.Parse(string)"/> does, and plain decimals much faster.</summary>
internal static class Number
{
    private const NumberStyles Styles =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private const ulong LargestExactInteger = 1UL << 53;

    private static readonly Reciprocal[] Reciprocals =
        [.. Enumerable.Range(0, ExactPowersOfTen.Length).Select(Reciprocal.OfTenTo)];

    private static ReadOnlySpan<double> ExactPowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, out double value) =>
        TryParsePlain(text, out value)
        || (double.TryParse(text, Styles, CultureInfo.InvariantCulture, out value) && double.IsFinite(value));

    /// <summary>Whether the text would be a number if its commas were points, or were left out.</summary>
    public static bool IsWrittenWithComma(ReadOnlySpan<byte> text) =>
        text.Contains((byte)',') && TryParse([.. text.ToArray().Where(code => (char)code is not (',' or '.'))], out _);

    /// <summary>Reads up to 19 significant digits with an optional minus and point, and declines anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryParsePlain(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;
        bool negative = text.StartsWith((byte)'-');
        text = negative ? text[1..] : text;

        ulong digits = 0;
        int whole = AppendDigits(text, ref digits), decimals = 0, length = whole;
        if (whole < text.Length && text[whole] == '.')
        {
            decimals = AppendDigits(text[(whole + 1)..], ref digits);
            length += 1 + decimals;
        }

        if (length < text.Length || whole == 0 || decimals >= ExactPowersOfTen.Length)
        {
            return false;
        }

        // A quotient of two exact doubles is correctly rounded (Clinger, 1990).
        double magnitude = digits <= LargestExactInteger
            ? (long)digits / ExactPowersOfTen[decimals]
            : Reciprocals[decimals].Times(digits);
        value = negative ? -magnitude : magnitude;
        return !double.IsNaN(value);
    }

    /// <summary>Appends leading digits for as long as they surely fit, and returns how many it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AppendDigits(ReadOnlySpan<byte> text, ref ulong digits)
    {
        int taken = 0;
        while (text.Length - taken >= 8 && digits < 100_000_000_000 && TryReadEightDigits(text[taken..], out ulong eight))
        {
            digits = digits * 100_000_000 + eight;
            taken += 8;
        }

        for (; taken < text.Length && char.IsAsciiDigit((char)text[taken]) && digits < 1_000_000_000_000_000_000; taken++)
        {
            digits = digits * 10 + (uint)(text[taken] - '0');
        }

        return taken;
    }

    // Neighbouring lanes of one word are joined three times: into pairs of digits, into fours, and into the eight.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadEightDigits(ReadOnlySpan<byte> text, out ulong value)
    {
        ulong lanes = BinaryPrimitives.ReadUInt64LittleEndian(text) ^ 0x3030303030303030;
        bool allBelowTen = ((lanes | (lanes + 0x0606060606060606)) & 0xF0F0F0F0F0F0F0F0) == 0;
        lanes = (lanes * 10 + (lanes >> 8)) & 0x00FF00FF00FF00FF;
        lanes = (lanes * 100 + (lanes >> 16)) & 0x0000FFFF0000FFFF;
        value = (lanes * 10_000 + (lanes >> 32)) & 0xFFFFFFFF;
        return allBelowTen;
    }

    /// <summary>10⁻ⁿ as Mantissa × 2^Exponent, where the mantissa has 64 bits and falls short by at most 1.</summary>
    private readonly record struct Reciprocal(ulong Mantissa, int Exponent)
    {
        public static Reciprocal OfTenTo(int n)
        {
            var fives = (UInt128)ExactPowersOfTen[n] >> n;
            int shift = 64 + (int)UInt128.Log2(fives);
            return new((ulong)(((UInt128.One << shift) - 1) / fives), -shift - n);
        }

        /// <summary>The correctly rounded product, or NaN where 64 bits cannot decide it (after Lemire, 2021).</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Times(ulong digits)
        {
            int zeros = BitOperations.LeadingZeroCount(digits);
            long top = (long)(Math.BigMul(digits << zeros, Mantissa, out _) >> 2);

            // The true product lies in [top, top + 2]. If both ends round to one double, so does everything between them.
            return (double)top == (double)(top + 2) ? top * PowerOfTwo(Exponent + 66 - zeros) : double.NaN;
        }

        private static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((1023L + exponent) << 52);
    }
}
