using System.Numerics;

namespace Preford;

internal static class Sequences
{
    public static T[] Without<T>(this T[] array, Range gone) => [.. array.AsSpan(..gone.Start), .. array.AsSpan(gone.End..)];

    /// <summary>Writes first, first + 1, first + 2 and so on.</summary>
    public static void Count(Span<int> destination, int first = 0)
    {
        int i = 0;
        for (; i <= destination.Length - Vector<int>.Count; i += Vector<int>.Count)
        {
            Vector.CreateSequence(first + i, 1).CopyTo(destination[i..]);
        }

        for (; i < destination.Length; i++)
        {
            destination[i] = first + i;
        }
    }

    /// <summary>The middle value, or the higher of the two in the middle.</summary>
    public static T Median<T>(IEnumerable<T> values)
    {
        T[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    /// <summary>0 to length − 1.</summary>
    public static int[] UpTo(int length)
    {
        int[] numbers = new int[length];
        Count(numbers);
        return numbers;
    }

    /// <summary>Each item's place in an order of the items 0 to n − 1.</summary>
    public static int[] Inverse(ReadOnlySpan<int> order)
    {
        int[] places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        return places;
    }
}
