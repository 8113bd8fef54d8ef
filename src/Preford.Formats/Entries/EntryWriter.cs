using System.Globalization;
using System.Text;
using Preford.Feedback;
using Preford.Formats.Json;
using Preford.Formats.MsMarco;
using Preford.Formats.Parquet;
using Preford.Formats.Tables;
using Preford.Formats.Trec;
using Preford.Rankings;

namespace Preford.Formats.Entries;

/// <summary>Writes runs or judgments so that they read back the same, or refuses them. It leaves the stream open.</summary>
internal abstract class EntryWriter : IDisposable
{
    public static bool HoldsSeveralRuns(FileFormat format) =>
        format is not (FileFormat.Trec or FileFormat.Msmarco or FileFormat.Json);

    /// <summary>A writer for any format but LETOR, which takes runs and judgments together.</summary>
    public static EntryWriter Of(FileFormat format, Stream output, EntryLayout layout) => (format, layout.Kind) switch
    {
        (FileFormat.Trec, _) => new TrecEntryWriter(output, layout.Kind, ' '),
        (FileFormat.Msmarco, EntryKind.Judgments) => new TrecEntryWriter(output, layout.Kind, '\t'),
        (FileFormat.Msmarco, _) => new MsMarcoWriter(output),
        (FileFormat.Json, _) => new NestedJsonWriter(output),
        (FileFormat.Jsonl, _) => new JsonLinesEntryWriter(output, layout),
        (FileFormat.Csv, _) => new EntryTableWriter(output, layout, ","),
        (FileFormat.Tsv, _) => new EntryTableWriter(output, layout, "\t"),
        (FileFormat.Parquet, _) => new ParquetEntryWriter(output, layout),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    /// <summary>Writes judgments in byte order of their queries, and then of their items.</summary>
    public static void Write(FileFormat format, Stream output, Judgments judgments, CancellationToken cancellation)
    {
        bool isWhole = judgments.Grades.Values.All(grades => grades.Values.All(double.IsInteger));
        using EntryWriter writer = Of(format, output, new(EntryKind.Judgments, IsWhole: isWhole));
        foreach (var (query, grades) in judgments.Grades.OrderBy(pair => pair.Key, ByteOrder.Instance))
        {
            cancellation.ThrowIfCancellationRequested();
            string[] items = [.. grades.Keys.Order(ByteOrder.Instance)];
            writer.Write("", query, items, Array.ConvertAll(items, item => grades[item]));
        }

        writer.Finish();
    }

    /// <summary>Writes all that one ranker has for a query: distinct items, best first.</summary>
    public abstract void Write(string ranker, string query, ReadOnlySpan<string> items, ReadOnlySpan<double> values);

    /// <summary>Completes the file.</summary>
    public abstract void Finish();

    public abstract void Dispose();

    /// <summary>The fewest digits that read back as the same number.</summary>
    protected static string TextOf(double value) => value.ToString(CultureInfo.InvariantCulture);
}

/// <summary>What a writer must know before the first entry.</summary>
/// <param name="Kind">What the entries stand for.</param>
/// <param name="HasRankers">Whether there are several runs, which a column tells apart.</param>
/// <param name="IsWhole">Whether every value is an integer, for a format whose columns have types.</param>
internal sealed record EntryLayout(EntryKind Kind, bool HasRankers = false, bool IsWhole = false);

/// <summary>A writer of a format that has a line of plain fields for each entry.</summary>
internal abstract class LineEntryWriter(Stream output) : EntryWriter
{
    private readonly StreamWriter _text = new(output, new UTF8Encoding(false), bufferSize: 16 * 1024, leaveOpen: true);

    public sealed override void Finish() => _text.Flush();

    public sealed override void Dispose() => _text.Dispose();

    protected void WriteLine(char separator, params ReadOnlySpan<string> fields)
    {
        for (int i = 0; i < fields.Length; i++)
        {
            _text.Write(fields[i]);
            _text.Write(i + 1 < fields.Length ? separator : '\n');
        }
    }
}
