namespace Preford.Preferences;

/// <summary>Splits a list into a slice for each core, for work in which each slice needs its own table of items.</summary>
internal static class ParallelSlices
{
    // More tables than this would cost more memory than they save time.
    private const int MostSlices = 4;
    private const int LeastLength = 20_000;

    public static ReadOnlyMemory<T>[] Of<T>(ReadOnlyMemory<T> all)
    {
        int count = Math.Clamp(all.Length / LeastLength, 1, Math.Min(MostSlices, Environment.ProcessorCount));
        return [.. Enumerable.Range(0, count).Select(slice => all[Start(slice)..Start(slice + 1)])];

        int Start(int slice) => (int)((long)all.Length * slice / count);
    }
}
