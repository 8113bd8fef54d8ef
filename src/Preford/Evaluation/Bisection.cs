namespace Preford.Evaluation;

internal static class Bisection
{
    /// <summary>The last point, to within the tolerance, at which a test holds that holds at low and fails at high.</summary>
    public static double LastWhere(Func<double, bool> holds, double low, double high, double tolerance)
    {
        while (high - low > tolerance)
        {
            double middle = (low + high) / 2;
            (low, high) = holds(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }
}
