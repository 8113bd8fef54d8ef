using System.Numerics;
using System.Runtime.CompilerServices;

namespace Preford;

/// <summary>Moves vectors in and out of spans whose end may fall inside a vector, so that a loop needs no scalar tail.</summary>
internal static class Lanes
{
    /// <summary>The vector at <paramref name="start"/>, with 0 in the lanes past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> source, int start) =>
        source.Length - start >= Vector<double>.Count ? Vector.Create(source[start..]) : LoadPart(source[start..]);

    /// <summary>Stores the lanes that fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> vector, Span<double> destination, int start)
    {
        if (!vector.TryCopyTo(destination[start..]))
        {
            StorePart(vector, destination[start..]);
        }
    }

    private static Vector<double> LoadPart(ReadOnlySpan<double> part)
    {
        Span<double> whole = stackalloc double[Vector<double>.Count];
        part.CopyTo(whole);
        return Vector.Create<double>(whole);
    }

    private static void StorePart(Vector<double> vector, Span<double> part)
    {
        for (int lane = 0; lane < part.Length; lane++)
        {
            part[lane] = vector[lane];
        }
    }
}
