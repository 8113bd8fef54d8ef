namespace Preford;

internal static class Buffers
{
    /// <summary>Makes sure that a reused array is long enough. Its content is arbitrary afterwards.</summary>
    public static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            // Doubling keeps slowly growing requests from allocating every time.
            array = new T[Math.Max(length, (int)Math.Min(2L * array.Length, Array.MaxLength))];
        }
    }
}
