namespace Preford.Learning;

/// <summary>A smooth, strictly convex function.</summary>
internal interface IObjective
{
    (double Value, double[] Gradient) At(double[] point);

    /// <summary>The Hessian, row by row, or a positive definite estimate of it.</summary>
    double[] CurvatureAt(double[] point);
}
