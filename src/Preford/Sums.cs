namespace Preford;

internal static class Sums
{
    /// <summary>A sum whose rounding does not depend on the order in which the values were given.</summary>
    public static double InSortedOrder(ReadOnlySpan<double> values)
    {
        using var sorted = new Scratch<double>(values.Length);
        values.CopyTo(sorted.Span);
        sorted.Span.Sort();
        double sum = 0;
        foreach (double value in sorted.Span)
        {
            sum += value;
        }

        return sum;
    }
}
