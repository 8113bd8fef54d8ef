using System.Globalization;
using System.Text;
using Preford.Formats.Json;
using Preford.Formats.MsMarco;
using Preford.Formats.Parquet;
using Preford.Formats.Tables;
using Preford.Formats.Trec;
using Preford.Rankings;
using Preford.Studies;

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
        _ => throw new InvalidInputException("LETOR holds runs and judgments together. Write another format."),
    };

    /// <summary>Writes judgments in byte order of their queries, and then of their items, a judge at a time.</summary>
    public static void Write(FileFormat format, Stream output, Judgments judgments, WorkContext context)
    {
        bool isWhole = judgments.Grades.Values.All(grades => grades.Values.All(double.IsInteger));
        bool namesJudges = judgments.Judges.Count > 0 && format != FileFormat.Json;
        if (judgments.Judges.Count > 0 && !namesJudges)
        {
            context.Warn($"Nested JSON cannot say that {judgments.Judges[0]} gave the grades. Another format would keep that.");
        }

        using EntryWriter writer = Of(format, output, new(EntryKind.Judgments, namesJudges, isWhole));
        foreach (var (query, grades) in judgments.Grades.OrderBy(pair => pair.Key, ByteOrder.Instance))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            foreach (var ofJudge in grades.Keys.Order(ByteOrder.Instance)
                .GroupBy(item => namesJudges ? $"{judgments.Tags.GetValueOrDefault((query, item))}" : ""))
            {
                string[] items = [.. ofJudge];
                writer.Write(ofJudge.Key, query, items, Array.ConvertAll(items, item => grades[item]));
            }
        }

        writer.Finish();
        context.Progress(1);
    }

    /// <summary>Writes runs as they are evaluated: each item once, best first, and distances negated.</summary>
    public static void Write(FileFormat format, Stream output, QuerySource source, WorkContext context)
    {
        bool hasSeveral = source.Rankers.Count > 1;
        if (hasSeveral && !HoldsSeveralRuns(format))
        {
            throw new InvalidInputException(
                Invariant($"The format holds one run, and there are {source.Rankers.Count}: ")
                    + $"{Words.Some(source.Rankers, 5, ranker => ranker)}.",
                new Remedy.ChooseRun());
        }

        using EntryWriter writer = Of(format, output, new(EntryKind.Run, HasRankers: hasSeveral));
        QuerySource[] runs = Array.ConvertAll(source.Headers, ranker => source.Only([ranker]));
        var pool = new Pool<Utf8Id>();
        double total = runs.Sum(run => run.Queries.Count), done = 0;
        foreach (QuerySource run in runs)
        {
            if (hasSeveral && run.Queries.Count == 0)
            {
                context.Warn($"Left out {run.Rankers[0]}, which ranks nothing and so has no row.");
            }

            if (run.Headers[0].Kind == ScoreKind.LowerIsBetter && format != FileFormat.Msmarco)
            {
                context.Warn($"The distances of {run.Rankers[0]} are written negated, so that higher is better. "
                    + "A model that learned from them as distances would read these upside down.");
            }

            var audit = new RunAudit(run);
            foreach (string query in run.Queries)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                Column column = run.Fill(pool, query, audit).ColumnAt(0);
                writer.Write(column.Ranker, query, Array.ConvertAll(column.Items.ToArray(), pool.IdOf), column.Scores);
                context.Progress(++done / total);
            }

            audit.ReportRepeats(context.OnWarning);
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
/// <param name="HasRankers">Whether a column tells several runs apart, or names the judge of each grade.</param>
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
