using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Preford.Learning;

/// <summary>Arithmetic on square matrices that are held row by row.</summary>
internal static class Matrix
{
    public static void Multiply(ReadOnlySpan<double> matrix, ReadOnlySpan<double> vector, Span<double> product)
    {
        for (int row = 0; row < vector.Length; row++)
        {
            product[row] = TensorPrimitives.Dot(matrix.Slice(row * vector.Length, vector.Length), vector);
        }
    }

    /// <summary>matrix += scale · vector · vectorᵀ.</summary>
    public static void AddOuterProduct(Span<double> matrix, ReadOnlySpan<double> vector, double scale)
    {
        for (int row = 0; row < vector.Length; row++)
        {
            AddScaled(matrix.Slice(row * vector.Length, vector.Length), vector, scale * vector[row]);
        }
    }

    /// <summary>target += scale · source. Rows are often so short that a call would cost more than the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double scale)
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source)[..targets.Length];
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] += sources[i] * scale;
        }

        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] += source[i] * scale;
        }
    }
}
