namespace Preford.Search.Documents;

/// <summary>The work and the memory that parsing one document may take. The parsers report to it as they go.</summary>
/// <remarks>
/// Both grow in proportion to the document's length, so only markup that costs far more than its size is stopped, however
/// fast the machine. The clock is a last resort, for slow markup that nothing counts.
/// </remarks>
internal sealed class ParseBudget(string path, int length, TimeProvider clock)
{
    private const long MiB = 1024 * 1024;

    // A longer gap between two reports may be a pause of the whole process.
    private static readonly TimeSpan LongestGap = TimeSpan.FromSeconds(1);

    // Several documents are parsed at once, and a small heap must hold the index's buffers too.
    private static readonly long MostBytes = Math.Min(1536 * MiB, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);

    private long _steps = 500_000_000 + 50L * length;
    private long _bytes = Math.Min(64 * MiB + 500L * length, MostBytes);
    private TimeSpan _time = TimeSpan.FromSeconds(20 + 5.0 * length / MiB);
    private long _lastReport = clock.GetTimestamp();

    /// <summary>A step is about the cost of following one pointer.</summary>
    /// <exception cref="InvalidInputException">The budget is used up.</exception>
    public void Spend(long steps = 0, long bytes = 0)
    {
        long now = clock.GetTimestamp();
        TimeSpan gap = clock.GetElapsedTime(_lastReport, now);
        _lastReport = now;
        _time -= gap < LongestGap ? gap : LongestGap;
        _steps -= steps;
        _bytes -= bytes;
        if (_bytes < 0 || _steps < 0 || _time < TimeSpan.Zero)
        {
            throw Fault($"its markup would take too {(_bytes < 0 ? "much memory" : "long")} to read. "
                + "Simplify or split it, or name it .txt.");
        }
    }

    public InvalidInputException Fault(string what) => new($"{path}: {what}");
}
