using Preford.Formats.Files;
using Preford.Formats.Json;
using Preford.Formats.Letor;
using Preford.Formats.MsMarco;
using Preford.Formats.Parquet;
using Preford.Formats.Tables;

namespace Preford.Formats.Entries;

/// <summary>Takes one file's entries, so that a format needs only one reader for both runs and judgments.</summary>
internal abstract class EntrySink(InputFile file, EntryKind kind)
{
    public EntryKind Kind => kind;

    /// <summary>What messages call an entry's number.</summary>
    public string ValueName => kind == EntryKind.Run ? "the score" : "the grade";

    protected string File => file.Name;

    /// <summary>Reads the file, in a format other than those of <see cref="Text.BlockPipeline"/>.</summary>
    public void Read(FileFormat format, WorkContext context)
    {
        Action<InputFile, EntrySink, WorkContext> read = format switch
        {
            FileFormat.Json when NestedJsonReader.Fits(file.Peek()) => NestedJsonReader.Read,
            FileFormat.Json or FileFormat.Jsonl => JsonEntryReader.Read,
            FileFormat.Csv or FileFormat.Tsv => EntryTableReader.Read,
            FileFormat.Parquet => ParquetEntryReader.Read,
            FileFormat.Msmarco => ColbertReader.Read,
            FileFormat.Letor => LetorReader.Read,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        read(file, this, context);
    }

    /// <summary>Takes a row with named columns.</summary>
    public abstract void Add(IEntryRow row, EntryColumns columns);

    public void Add(in Entry entry)
    {
        ThrowIfEmpty(entry.Query, "the query", entry.Line);
        ThrowIfEmpty(entry.Item, "the item", entry.Line);
        Take(entry);
    }

    public InvalidInputException Fault(long line, string message) => FileFault.At(file.Name, line, message);

    protected void ThrowIfEmpty(ReadOnlySpan<char> id, string what, long line)
    {
        if (id.IsEmpty)
        {
            throw Fault(line, $"{what} is empty. Fill it in, or leave the entry out.");
        }
    }

    protected abstract void Take(in Entry entry);
}

/// <summary>The current row of a table, of JSON records or of Parquet, each of which types its cells in its own way.</summary>
internal interface IEntryRow
{
    long Line { get; }

    /// <summary>Any cell as text, which is empty for a null.</summary>
    ReadOnlySpan<char> Text(int column);

    /// <summary>As <see cref="Text"/>, but it refuses a type that is no id.</summary>
    ReadOnlySpan<char> Id(int column);

    /// <summary>A cell's finite number, or null if it holds anything else.</summary>
    double? TryNumber(int column);

    /// <summary>A cell that must be a finite number. Messages call it <paramref name="what"/>.</summary>
    double Number(int column, string what);

    /// <summary>Whether a column that is not needed is worth a look.</summary>
    bool IsCheap(int column) => true;
}

/// <summary>One entry as it was read. It has a finite value, a finite rank, or both.</summary>
internal readonly ref struct Entry(long line, ReadOnlySpan<char> query, ReadOnlySpan<char> item)
{
    /// <summary>The line that it stands on, or its row in a Parquet file, from 1.</summary>
    public long Line { get; } = line;

    public ReadOnlySpan<char> Query { get; } = query;

    public ReadOnlySpan<char> Item { get; } = item;

    /// <summary>The score or the grade.</summary>
    public double? Value { get; init; }

    public double? Rank { get; init; }

    /// <summary>Null unless the file names its rankers.</summary>
    public string? Ranker { get; init; }
}

/// <summary>What a file's entries stand for.</summary>
internal enum EntryKind
{
    Run,
    Judgments,
}
