using System.Numerics;

namespace Preford;

internal static class Sequences
{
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

    /// <summary>0 to length − 1.</summary>
    public static int[] UpTo(int length)
    {
        int[] numbers = new int[length];
        Count(numbers);
        return numbers;
    }
}
