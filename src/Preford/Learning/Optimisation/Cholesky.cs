using System.Numerics.Tensors;

namespace Preford.Learning;

/// <summary>The factor L of a positive definite matrix A = L · Lᵀ. Matrices are held row by row.</summary>
internal static class Cholesky
{
    // Rounding can leave a pivot of a nearly singular matrix at or below 0.
    private const double LeastPivot = 1e-12;

    public static double[] Factor(ReadOnlySpan<double> matrix, int size, CancellationToken cancellation = default)
    {
        double[] root = new double[size * size];
        for (int row = 0; row < size; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int column = 0; column <= row; column++)
            {
                double rest = matrix[row * size + column]
                    - TensorPrimitives.Dot<double>(root.AsSpan(row * size, column), root.AsSpan(column * size, column));
                root[row * size + column] =
                    column < row ? rest / root[column * size + column] : Math.Sqrt(Math.Max(LeastPivot, rest));
            }
        }

        return root;
    }

    /// <summary>The columns of L⁻¹, whose dot products are the entries of A⁻¹.</summary>
    public static double[][] InverseColumns(double[] root, int size, CancellationToken cancellation) =>
        Cores.Map(Sequences.UpTo(size), column =>
        {
            double[] x = new double[size];
            for (int row = column; row < size; row++)
            {
                double known =
                    TensorPrimitives.Dot<double>(root.AsSpan(row * size + column, row - column), x.AsSpan(column..row));
                x[row] = ((row == column ? 1 : 0) - known) / root[row * size + row];
            }

            return x;
        }, cancellation);
}
