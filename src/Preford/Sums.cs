namespace Preford;

internal static class Sums
{
    /// <summary>A sum whose rounding does not depend on the order in which the values were given.</summary>
    public static double InSortedOrder(ReadOnlySpan<double> values)
    {
        using var sorted = new Scratch<double>(values.Length);
        values.CopyTo(sorted.Span);
        return Sorting(sorted.Span);
    }

    /// <summary>The same, sorting the values in place.</summary>
    public static double Sorting(Span<double> values)
    {
        // Two values have one sum in either order.
        if (values.Length > 2)
        {
            values.Sort();
        }

        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }
}
