using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Preford.Rankings;

/// <summary>A hash for short ids: one wide multiplication for every 16 bytes.</summary>
/// <remarks>The keys differ in each process, so that nobody can prepare colliding ids. No result depends on them.</remarks>
internal static class IdHash
{
    private static readonly ulong LeftKey = (ulong)Random.Shared.NextInt64();
    private static readonly ulong RightKey = (ulong)Random.Shared.NextInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(ReadOnlySpan<byte> id) => Of(ref MemoryMarshal.GetReference(id), (nuint)id.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(string id) =>
        Of(ref Unsafe.As<char, byte>(ref Unsafe.AsRef(in id.GetPinnableReference())), (nuint)(uint)id.Length * sizeof(char));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Of(ref byte start, nuint length)
    {
        ulong state = RightKey + length, left = 0, right = 0;
        if (length >= 8)
        {
            // The last 16 bytes may overlap each other and those before, so that no read passes the end.
            nuint offset = 0;
            for (; offset + 16 < length; offset += 16)
            {
                state = Mix(Read<ulong>(ref start, offset) ^ LeftKey, Read<ulong>(ref start, offset + 8) ^ state);
            }

            left = Read<ulong>(ref start, offset == 0 ? 0 : length - 16);
            right = Read<ulong>(ref start, length - 8);
        }
        else if (length >= 4)
        {
            left = Read<uint>(ref start, 0);
            right = Read<uint>(ref start, length - 4);
        }
        else if (length > 0)
        {
            left = (ulong)(start << 16 | Read<byte>(ref start, length / 2) << 8 | Read<byte>(ref start, length - 1));
        }

        // The golden-ratio multiple spreads the result over all bits even when a key happens to be a poor one.
        return (int)(Mix(left ^ LeftKey, right ^ state) * 0x9E3779B97F4A7C15 >> 32);
    }

    private static T Read<T>(ref byte start, nuint offset)
        where T : unmanaged => Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref start, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong left, ulong right) => Math.BigMul(left, right, out ulong low) ^ low;
}
