using System.Numerics.Tensors;

namespace Preford.Learning;

/// <summary>Minimises a convex function of many variables, some of which must stay at 0 or more, by projected L-BFGS.</summary>
/// <remarks>It keeps no Hessian, which would be too large for the features of signals.</remarks>
internal static class BoundedLbfgs
{
    private const int MostSteps = 300, MostHalvings = 30, Remembered = 12;
    private const double SufficientDecrease = 1e-4;

    // It stops when a few steps together lower the value by less than this share.
    private const double Tolerance = 1e-4, RoughTolerance = 2e-3;
    private const int Patience = 3;

    /// <param name="objective">The function.</param>
    /// <param name="start">A point within the bounds.</param>
    /// <param name="isSigned">Whether each variable may be below 0.</param>
    /// <param name="isRough">Whether the result is only the start of another fit.</param>
    public static double[] Minimise(IObjective objective, double[] start, bool[] isSigned, bool isRough = false) =>
        Minimise(objective.At, start, isSigned, isRough ? RoughTolerance : Tolerance);

    /// <summary>The same, until a few steps together lower the value by less than this share of it.</summary>
    public static double[] Minimise(
        Func<double[], (double Value, double[] Gradient)> objective, double[] start, bool[] isSigned, double tolerance)
    {
        double[] point = start;
        (double value, double[] gradient) = objective(point);
        List<(double[] Step, double[] Change)> history = [];
        List<double> values = [value];
        while (values.Count < MostSteps && (values.Count <= Patience || values[^(Patience + 1)] - value > tolerance * value))
        {
            double[] free = [.. point.Select((x, i) => isSigned[i] || x > 0 || gradient[i] < 0 ? 1.0 : 0)];
            double[] direction = Direction(gradient, free, history);
            double[] next = new double[point.Length], step = new double[point.Length];
            (double Value, double[] Gradient) there = (value, gradient);
            for (int halvings = 0; ; halvings++)
            {
                for (int i = 0; i < next.Length; i++)
                {
                    next[i] = point[i] - Math.ScaleB(direction[i], -halvings) is var x && isSigned[i] ? x : Math.Max(0, x);
                }

                TensorPrimitives.Subtract(next, point, step);
                double slope = TensorPrimitives.Dot<double>(gradient, step);
                if (halvings == MostHalvings || slope == 0)
                {
                    return point;
                }

                if (slope < 0 && (there = objective(next)).Value <= value + SufficientDecrease * slope)
                {
                    break;
                }
            }

            TensorPrimitives.Subtract(there.Gradient, gradient, gradient);
            history = [.. history.TakeLast(Remembered - 1), (step, gradient)];
            (point, value, gradient) = (next, there.Value, there.Gradient);
            values.Add(value);
        }

        return point;
    }

    /// <summary>The inverse of the estimated Hessian × the gradient, among the free variables (Nocedal's two loops).</summary>
    private static double[] Direction(double[] gradient, double[] free, List<(double[] Step, double[] Change)> history)
    {
        double[] direction = Within(gradient);
        var pairs = history.Select(pair => (Step: Within(pair.Step), Change: Within(pair.Change)))
            .Select(pair => (pair.Step, pair.Change, Curvature: TensorPrimitives.Dot<double>(pair.Step, pair.Change)))
            .Where(pair => pair.Curvature > 0).ToArray();
        double[] shares = new double[pairs.Length];
        for (int k = pairs.Length - 1; k >= 0; k--)
        {
            shares[k] = TensorPrimitives.Dot<double>(pairs[k].Step, direction) / pairs[k].Curvature;
            Matrix.AddScaled(direction, pairs[k].Change, -shares[k]);
        }

        double scale = pairs is [.., var last]
            ? last.Curvature / TensorPrimitives.Dot<double>(last.Change, last.Change)
            : 1 / Math.Max(1, Math.Sqrt(TensorPrimitives.Dot<double>(direction, direction)));
        TensorPrimitives.Multiply(direction, scale, direction);
        for (int k = 0; k < pairs.Length; k++)
        {
            double excess = TensorPrimitives.Dot<double>(pairs[k].Change, direction) / pairs[k].Curvature;
            Matrix.AddScaled(direction, pairs[k].Step, shares[k] - excess);
        }

        return direction;

        double[] Within(double[] vector)
        {
            double[] masked = new double[vector.Length];
            TensorPrimitives.Multiply(vector, free, masked);
            return masked;
        }
    }
}
