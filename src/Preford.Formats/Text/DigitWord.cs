using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Preford.Formats.Text;

/// <summary>Converts up to eight decimal digits at once, as the byte lanes of one 64-bit word.</summary>
internal static class DigitWord
{
    /// <summary>The room that each method needs, however few digits there are.</summary>
    public const int Bytes = 8;

    private const ulong Zeros = 0x3030303030303030;

    /// <summary>Reads the digits that the text starts with, and returns how many there were, from 0 to 8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> text, out ulong value)
    {
        ulong lanes = BinaryPrimitives.ReadUInt64LittleEndian(text) ^ Zeros;
        ulong aboveNine = (lanes | (lanes + 0x0606060606060606)) & 0xF0F0F0F0F0F0F0F0;
        int count = BitOperations.TrailingZeroCount(aboveNine) >> 3;

        // What follows the digits is shifted out, and then neighbouring lanes are joined: into pairs, fours and the eight.
        lanes = count == 0 ? 0 : lanes << (8 * (Bytes - count));
        lanes = (lanes * 10 + (lanes >> 8)) & 0x00FF00FF00FF00FF;
        lanes = (lanes * 100 + (lanes >> 16)) & 0x0000FFFF0000FFFF;
        value = (lanes * 10_000 + (lanes >> 32)) & 0xFFFFFFFF;
        return count;
    }

    /// <summary>Writes a number below 10⁸ with leading zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WritePadded(uint value, Span<byte> text) =>
        BinaryPrimitives.WriteUInt64LittleEndian(text, Split(value) | Zeros);

    /// <summary>Writes a number from 1 to 10⁸ − 1, and returns how many digits it has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(uint value, Span<byte> text)
    {
        ulong lanes = Split(value);
        int leadingZeros = BitOperations.TrailingZeroCount(lanes) >> 3;
        BinaryPrimitives.WriteUInt64LittleEndian(text, (lanes | Zeros) >> (8 * leadingZeros));
        return Bytes - leadingZeros;
    }

    // x × 5243 >> 19 is x / 100 for x < 10⁴, and x × 103 >> 10 is x / 10 for x < 100.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Split(uint value)
    {
        var (high, low) = Math.DivRem(value, 10_000u);
        ulong fours = high | (ulong)low << 32;
        ulong hundreds = (fours * 5243 >> 19) & 0x0000007F0000007F;
        ulong pairs = hundreds | (fours - hundreds * 100) << 16;
        ulong tens = (pairs * 103 >> 10) & 0x000F000F000F000F;
        return tens | (pairs - tens * 10) << 8;
    }
}
