using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Preford.Feedback;

namespace Preford.Learning;

/// <summary>The Hessian of a loss over pairs: Σ c · (xᵤ − xᵥ)(xᵤ − xᵥ)ᵀ, where row u of X holds item u's features.</summary>
/// <remarks>
/// It is found as Xᵀ L X, for the Laplacian L of the pairs, so that a pair costs one row and not a whole matrix.
/// </remarks>
internal static class PairCurvature
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(
        ReadOnlySpan<double> x, int d, ReadOnlySpan<Pair> pairs, ReadOnlySpan<double> curvatures, Span<double> hessian)
    {
        using var scratch = new Scratch<double>(x.Length);
        Span<double> lx = scratch.Span;
        lx.Clear();
        for (int i = 0; i < pairs.Length; i++)
        {
            (int winner, int loser) = (pairs[i].Winner * d, pairs[i].Loser * d);
            AddDifference(x.Slice(winner, d), x.Slice(loser, d), curvatures[i], lx.Slice(winner, d), lx.Slice(loser, d));
        }

        for (int row = 0; row < x.Length; row += d)
        {
            ReadOnlySpan<double> features = x.Slice(row, d), products = lx.Slice(row, d);
            for (int feature = 0; feature < d; feature++)
            {
                if (features[feature] != 0)
                {
                    Matrix.AddScaled(hessian.Slice(feature * d, d), products, features[feature]);
                }
            }
        }
    }

    /// <summary>Adds curvature · (u − v) to one row of L X, and takes it from the other, in one pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddDifference(
        ReadOnlySpan<double> u, ReadOnlySpan<double> v, double curvature, Span<double> onU, Span<double> onV)
    {
        ReadOnlySpan<Vector<double>> us = MemoryMarshal.Cast<double, Vector<double>>(u),
            vs = MemoryMarshal.Cast<double, Vector<double>>(v)[..us.Length];
        Span<Vector<double>> onUs = MemoryMarshal.Cast<double, Vector<double>>(onU)[..us.Length],
            onVs = MemoryMarshal.Cast<double, Vector<double>>(onV)[..us.Length];
        for (int i = 0; i < us.Length; i++)
        {
            Vector<double> difference = (us[i] - vs[i]) * curvature;
            onUs[i] += difference;
            onVs[i] -= difference;
        }

        for (int i = us.Length * Vector<double>.Count; i < u.Length; i++)
        {
            double difference = (u[i] - v[i]) * curvature;
            onU[i] += difference;
            onV[i] -= difference;
        }
    }
}
