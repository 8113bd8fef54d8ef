using System.Numerics.Tensors;

namespace Preford.Learning;

/// <summary>Minimises a convex function over x ≥ 0 by a quasi-Newton method.</summary>
/// <remarks>
/// A ranker's features are nearly collinear, which stalls methods that start without curvature. This one starts from the
/// Hessian, keeps it current by BFGS updates, and steps to the bounded minimum of the quadratic model.
/// </remarks>
internal sealed class NonNegativeBfgs
{
    private const int MostSteps = 100;
    private const int MostHalvings = 40;
    private const double Tolerance = 1e-8;
    private const double SufficientDecrease = 1e-4;

    // Far from the minimum the curvature changes faster than updates can follow, so the Hessian is taken again every few steps.
    private const int StepsPerHessian = 3;
    private const double FarDecrease = 3e-3;

    private double[] _hessian = [];

    /// <param name="objective">The function.</param>
    /// <param name="start">A point within the bounds.</param>
    /// <param name="isLikeLast">Whether the last function and its minimum were so like these that its Hessian will do.</param>
    public double[] Minimise(IObjective objective, double[] start, bool isLikeLast = false)
    {
        double[] point = start;
        _hessian = isLikeLast ? _hessian : objective.CurvatureAt(start);
        (double value, double[] gradient) = objective.At(start);
        for (int iteration = 0; iteration < MostSteps; iteration++)
        {
            double[] target = NonNegativeQuadratic.Minimise(point, gradient, _hessian);
            if (Slope(gradient, point, target) > -Tolerance * (1 + value))
            {
                return target;
            }

            (double nextValue, double[] nextGradient) = objective.At(target);
            for (int halvings = 0; !(nextValue <= value + SufficientDecrease * Slope(gradient, point, target)); halvings++)
            {
                if (halvings == MostHalvings)
                {
                    return point;
                }

                TensorPrimitives.AddMultiply(point, target, 0.5, target);
                (nextValue, nextGradient) = objective.At(target);
            }

            if ((iteration + 1) % StepsPerHessian == 0 && -Slope(gradient, point, target) > FarDecrease * value)
            {
                _hessian = objective.CurvatureAt(target);
            }
            else
            {
                Update(_hessian, Difference(target, point), Difference(nextGradient, gradient));
            }

            (point, value, gradient) = (target, nextValue, nextGradient);
        }

        return point;
    }

    /// <summary>B += y yᵀ ÷ yᵀs − Bs (Bs)ᵀ ÷ sᵀBs, for a step s that changed the gradient by y.</summary>
    private static void Update(double[] hessian, double[] step, double[] change)
    {
        double[] predicted = new double[step.Length];
        Matrix.Multiply(hessian, step, predicted);
        double observed = TensorPrimitives.Dot<double>(change, step), expected = TensorPrimitives.Dot<double>(predicted, step);
        if (observed > 0 && expected > 0)
        {
            Matrix.AddOuterProduct(hessian, change, 1 / observed);
            Matrix.AddOuterProduct(hessian, predicted, -1 / expected);
        }
    }

    private static double Slope(double[] gradient, double[] from, double[] to) =>
        TensorPrimitives.Dot<double>(gradient, Difference(to, from));

    private static double[] Difference(double[] left, double[] right)
    {
        double[] difference = new double[left.Length];
        TensorPrimitives.Subtract(left, right, difference);
        return difference;
    }
}

/// <summary>A smooth, strictly convex function.</summary>
internal interface IObjective
{
    (double Value, double[] Gradient) At(double[] point);

    /// <summary>The Hessian, row by row, or a positive definite estimate of it.</summary>
    double[] CurvatureAt(double[] point);
}
