using Preford.Formats.Files;
using Preford.Formats.Json;
using Preford.Formats.Letor;
using Preford.Formats.Parquet;
using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats.Entries;

/// <summary>Takes one file's entries, so that a format needs only one reader for both runs and judgments.</summary>
internal abstract class EntrySink(InputFile file, EntryKind kind)
{
    public EntryKind Kind => kind;

    /// <summary>What messages call an entry's number.</summary>
    public string ValueName => kind == EntryKind.Run ? "the score" : "the grade";

    /// <summary>Reads the file, in a format other than those of <see cref="Text.BlockPipeline"/>.</summary>
    public void Read(FileFormat format, WorkContext context)
    {
        Action<InputFile, EntrySink, WorkContext> read = format switch
        {
            FileFormat.Json => NestedJsonReader.Read,
            FileFormat.Jsonl => JsonLinesEntryReader.Read,
            FileFormat.Csv or FileFormat.Tsv => EntryTableReader.Read,
            FileFormat.Parquet => ParquetEntryReader.Read,
            FileFormat.Letor => LetorReader.Read,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        read(file, this, context);
    }

    public void Add(in Entry entry)
    {
        if (entry.Query.IsEmpty || entry.Item.IsEmpty || entry.Ranker is "")
        {
            string what = entry.Query.IsEmpty ? "the query" : entry.Item.IsEmpty ? "the item" : "the ranker";
            throw Fault(entry.Line, $"{what} is empty. Fill it in, or leave the entry out.");
        }

        Take(entry);
    }

    public InvalidInputException Fault(long line, string message) => FileFault.At(file.Name, line, message);

    protected abstract void Take(in Entry entry);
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

/// <summary>Gathers a file's entries as judgments.</summary>
internal sealed class JudgmentSink(InputFile file) : EntrySink(file, EntryKind.Judgments)
{
    private readonly JudgmentsBuilder _judgments = new(file.Name);
    private readonly IdPool _queries = new();

    public Judgments Build() => _judgments.Build();

    protected override void Take(in Entry entry)
    {
        double grade = entry.Value!.Value;
        if (Math.Abs(grade) > Limits.Magnitude)
        {
            throw Fault(
                entry.Line, Invariant($"the grade is {grade}, beyond the limit of ±{Limits.Magnitude:0e0}. Use smaller grades."));
        }

        _judgments.Add(_queries.Of(entry.Query), entry.Item.ToString(), grade, entry.Line);
    }
}
