using System.Runtime.CompilerServices;

namespace Preford.Learning;

/// <summary>Minimises gᵀ(x − p) + ½ (x − p)ᵀ H (x − p) over x ≥ 0, by coordinate descent from p.</summary>
internal static class NonNegativeQuadratic
{
    // Every sweep lowers the value, so stopping early still gives a direction of descent.
    private const int MostSweeps = 2000;
    private const int FewestSweeps = 10;
    private const int MostProducts = 1 << 26;
    private const double Tolerance = 1e-7;

    public static double[] Minimise(double[] point, double[] gradient, double[] hessian)
    {
        double[] x = [.. point], slopes = [.. gradient];
        double gained = 0;
        for (int sweep = Math.Clamp(MostProducts / hessian.Length, FewestSweeps, MostSweeps); sweep > 0; sweep--)
        {
            double gain = Sweep(x, slopes, hessian);
            gained += gain;
            if (gain <= Tolerance * gained)
            {
                break;
            }
        }

        return x;
    }

    /// <summary>
    /// Moves each coordinate to its best value in turn, keeping the gradient current. Returns the fall in value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sweep(Span<double> x, Span<double> gradient, ReadOnlySpan<double> hessian)
    {
        int d = x.Length;
        double gain = 0;
        for (int i = 0; i < d; i++)
        {
            double curvature = hessian[i * d + i], best = Math.Max(0, x[i] - gradient[i] / curvature), move = best - x[i];
            if (move != 0)
            {
                gain -= move * (gradient[i] + move * curvature / 2);
                x[i] = best;
                Matrix.AddScaled(gradient, hessian.Slice(i * d, d), move);
            }
        }

        return gain;
    }
}
