using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Preford;

/// <summary>A hash of text that is the same in every process and release, since memories store it. It is never 0.</summary>
internal static class StableHash
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ReadOnlySpan<char> text)
    {
        ulong hash = (ulong)text.Length;
        for (; text.Length >= 4; text = text[4..])
        {
            hash = SplitMix.Mix(hash ^ BinaryPrimitives.ReadUInt64LittleEndian(MemoryMarshal.AsBytes(text)));
        }

        ulong rest = 1;
        foreach (char unit in text)
        {
            rest = rest << 16 | unit;
        }

        return SplitMix.Mix(hash + rest) | 1;
    }

    /// <summary>The hash of a value under a name, given the hash of each.</summary>
    public static ulong Of(ulong name, ulong value) => SplitMix.Mix(name * 3 + value) | 1;
}
