using Preford.Formats.Text;

namespace Preford.Formats;

/// <summary>The sizes beyond which a file is refused, beside those of <see cref="Limits"/>. The manual states each.</summary>
internal static class FileLimits
{
    /// <summary>Bytes in one line, without its ending.</summary>
    public const int LineBytes = 64 * 1024;

    /// <summary>Bytes in one line of a table, a matrix or ballots, which may have thousands of cells.</summary>
    public const int WideLineBytes = 1024 * 1024;

    /// <summary>Places that are filled on all of a file's ballots together.</summary>
    public const int BallotEntries = 50_000_000;

    /// <summary>Pairs in a file, or shown items and clicks in a log.</summary>
    public const int FeedbackEntries = 50_000_000;

    /// <summary>Bytes in one record of JSON.</summary>
    public const int RecordBytes = 64 * 1024 * 1024;

    /// <summary>Bytes in one record of a run or of judgments, which may wrap all of them.</summary>
    public const int WholeJsonBytes = 512 * 1024 * 1024;

    /// <summary>Bytes in a Parquet file, which is held in memory.</summary>
    public const int ParquetBytes = 2_000_000_000;

    /// <summary>Rows in one row group of a Parquet file, whose columns are decoded whole.</summary>
    public const int ParquetGroupRows = 100_000_000;

    /// <summary>Bytes in a workbook, packed or unpacked.</summary>
    public const int WorkbookBytes = 256 * 1024 * 1024;

    /// <summary>Rows that a sheet spans, which is all that Excel has.</summary>
    public const int SheetRows = 1024 * 1024;

    /// <summary>Cells that a sheet spans, the empty ones included.</summary>
    public const int SheetCells = 50_000_000;

    /// <summary>Different keys in the records of a table in JSON.</summary>
    public const int JsonColumns = 16 * 1024;

    /// <summary>Bytes in the cells of a workbook, or of another table that is turned into text in memory.</summary>
    public const int TableTextBytes = 512 * 1024 * 1024;

    /// <summary>Bytes in one stretch of text that only repeats itself.</summary>
    public const int RepeatedBytes = 32 * 1024 * 1024;

    /// <summary>Bytes in an id that is written as text, so that a line with two of them can be read again.</summary>
    public const int WrittenIdBytes = 32_000;

    /// <summary>Bytes in all the ids of one ranking, which share an array.</summary>
    public const int RankingIdBytes = 256 * 1024 * 1024;

    /// <summary>The rows of a file of signals × its signals.</summary>
    public const long SignalCells = 200_000_000;
}

/// <summary>Refuses a file whose ballots exceed <see cref="FileLimits.BallotEntries"/>.</summary>
internal static class BallotEntries
{
    public static void Add(ref long total, int entries, TextInput text, long line)
    {
        total += entries;
        if (total > FileLimits.BallotEntries)
        {
            throw text.Fault(line,
                Invariant($"the ballots fill more than the limit of {FileLimits.BallotEntries:N0} places. Use fewer voters."));
        }
    }
}

/// <summary>Refuses feedback as soon as it passes <see cref="FileLimits.FeedbackEntries"/>.</summary>
internal sealed class EntryCounter
{
    private long _entries;

    public void Add(int entries, string file, long line)
    {
        if ((_entries += entries) > FileLimits.FeedbackEntries)
        {
            throw new InvalidInputException(Invariant(
                $"{file}:{line}: the feedback passes the limit of {FileLimits.FeedbackEntries:N0} entries. Give a sample."));
        }
    }
}
