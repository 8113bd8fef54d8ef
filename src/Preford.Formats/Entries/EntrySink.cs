using Preford.Formats.Files;
using Preford.Formats.Json;
using Preford.Formats.Letor;
using Preford.Formats.Parquet;
using Preford.Formats.Tables;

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
        switch (format)
        {
            case FileFormat.Json:
                NestedJsonReader.Read(file, this, context);
                break;
            case FileFormat.Jsonl:
                JsonLinesReader.Read(file, this, context);
                break;
            case FileFormat.Csv or FileFormat.Tsv:
                EntryTableReader.Read(file, this, context);
                break;
            case FileFormat.Parquet:
                ParquetEntryReader.Read(file, this, context);
                break;
            case FileFormat.Letor:
                LetorReader.Read(file, this, context);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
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

    public InvalidInputException Fault(long line, string message) => new(Invariant($"{file.Name}:{line}: {message}"));

    protected abstract void Take(in Entry entry);
}
