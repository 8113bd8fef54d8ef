using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Preford;

/// <summary>Sums that do not depend on the order of their terms, so that the order of the rankers changes no tie.</summary>
internal static class Sums
{
    // Adding and subtracting this rounds a term to a multiple of 2⁻⁴². Sums of such terms are exact while they stay below it.
    private const double Headroom = 1024;

    /// <summary>Rounds each item's term, and adds it to the item's sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddExactly(ReadOnlySpan<int> items, ReadOnlySpan<double> terms, Span<double> sums)
    {
        for (int place = 0; place < items.Length; place++)
        {
            sums[items[place]] += terms[place] + Headroom - Headroom;
        }
    }

    /// <summary>A term with the same rounding, in SQL.</summary>
    public static string RoundedInSql(string term) => Invariant($"({term} + {Headroom} - {Headroom})");

    /// <summary>Rounds and adds a term of every item, each less the least of them.</summary>
    public static void AddAboveLeast(ReadOnlySpan<double> terms, Span<double> sums)
    {
        Vector<double> least = new(terms.IsEmpty ? 0 : TensorPrimitives.Min(terms)), headroom = new(Headroom);
        for (int item = 0; item < terms.Length; item += Vector<double>.Count)
        {
            Vector<double> rounded = PartialVector.Load(terms, item) - least + headroom - headroom;
            PartialVector.Store(PartialVector.Load(sums, item) + rounded, sums, item);
        }
    }

    /// <summary>Adds up rows of terms that were rounded already, so that their sums are exact.</summary>
    public static void OfRows(double[][] rows, Span<double> sums)
    {
        sums.Clear();
        foreach (double[] row in rows)
        {
            TensorPrimitives.Add(sums, row, sums);
        }
    }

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

        return InOrder(values);
    }

    /// <summary>A sum from first to last, whose rounding is the same on every processor.</summary>
    public static double InOrder(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }
}
