using System.Numerics;
using System.Runtime.CompilerServices;

namespace Preford;

/// <summary>Loads and stores vectors that may overhang the end of a span, so that a loop needs no scalar tail.</summary>
/// <remarks>These make no calls, since a call would make the loop spill its vectors to the stack.</remarks>
internal static class PartialVector
{
    /// <summary>The length of the fewest whole vectors that hold so many doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Padded(int count) => (count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    /// <summary>The vector at <paramref name="start"/>, with 0 in the lanes past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Load<T>(ReadOnlySpan<T> source, int start)
        where T : unmanaged
    {
        source = source[start..];
        if (source.Length >= Vector<T>.Count)
        {
            return Vector.Create(source);
        }

        Vector<T> part = default;
        for (int lane = 0; lane < source.Length; lane++)
        {
            part = part.WithElement(lane, source[lane]);
        }

        return part;
    }

    /// <summary>The same, for whole numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> LoadAsDouble(ReadOnlySpan<int> source, int start) =>
        Vector.ConvertToDouble(Vector.WidenLower(Load(source, start)));

    /// <summary>Stores the lanes that fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> vector, Span<double> destination, int start)
    {
        destination = destination[start..];
        if (!vector.TryCopyTo(destination))
        {
            for (int lane = 0; lane < destination.Length; lane++)
            {
                destination[lane] = vector[lane];
            }
        }
    }
}
