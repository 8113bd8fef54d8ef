using System.Numerics.Tensors;
using Preford.Feedback;

namespace Preford.Learning;

/// <summary>The Hessian of a loss over pairs: Σ c · (xᵤ − xᵥ)(xᵤ − xᵥ)ᵀ, where row u of X holds item u's features.</summary>
/// <remarks>
/// It is found as Xᵀ L X, for the Laplacian L of the pairs, so that a pair costs one row and not a whole matrix.
/// </remarks>
internal static class PairCurvature
{
    public static void Add(
        ReadOnlySpan<double> x, int d, ReadOnlySpan<Pair> pairs, ReadOnlySpan<double> curvatures, Span<double> hessian)
    {
        using var scratch = new Scratch<double>(x.Length + d);
        Span<double> lx = scratch.Span[..x.Length], difference = scratch.Span[x.Length..];
        lx.Clear();
        for (int i = 0; i < pairs.Length; i++)
        {
            (int winner, int loser) = (pairs[i].Winner * d, pairs[i].Loser * d);
            TensorPrimitives.Subtract(x.Slice(winner, d), x.Slice(loser, d), difference);
            Matrix.AddScaled(lx.Slice(winner, d), difference, curvatures[i]);
            Matrix.AddScaled(lx.Slice(loser, d), difference, -curvatures[i]);
        }

        for (int row = 0; row < x.Length; row += d)
        {
            ReadOnlySpan<double> features = x.Slice(row, d), pulls = lx.Slice(row, d);
            for (int feature = 0; feature < d; feature++)
            {
                if (features[feature] != 0)
                {
                    Matrix.AddScaled(hessian.Slice(feature * d, d), pulls, features[feature]);
                }
            }
        }
    }
}
