using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Preford;

internal static class Buffers
{
    /// <summary>Makes sure that a reused array is long enough. Its content is arbitrary afterwards.</summary>
    public static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            // Doubling keeps slowly growing requests from allocating every time.
            array = new T[Math.Max(length, (int)Math.Min(2L * array.Length, Array.MaxLength))];
        }
    }

    /// <summary>A pinned array, and the offset of its first aligned element. The alignment is in bytes.</summary>
    public static (T[] Array, int Offset) AllocateAligned<T>(int length, int alignment)
        where T : unmanaged
    {
        T[] array = GC.AllocateArray<T>(length + alignment / Unsafe.SizeOf<T>(), pinned: true);
        return (array, (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (alignment - 1)) / Unsafe.SizeOf<T>());
    }
}

/// <summary>Working memory borrowed from the shared array pool. It starts with arbitrary content.</summary>
internal readonly ref struct Scratch<T>
    where T : unmanaged
{
    private readonly T[] _array;

    public Scratch(int length)
    {
        _array = ArrayPool<T>.Shared.Rent(length);
        Span = _array.AsSpan(0, length);
    }

    public Span<T> Span { get; }

    public void Dispose() => ArrayPool<T>.Shared.Return(_array);
}
