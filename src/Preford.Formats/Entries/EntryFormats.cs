using System.Text;
using Preford.Formats.Files;
using Preford.Formats.Json;
using Preford.Formats.Letor;
using Preford.Formats.MsMarco;
using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Formats.Trec;

namespace Preford.Formats.Entries;

/// <summary>Detects the format of runs or judgments: by content when reading, and by name when writing.</summary>
internal static class EntryFormats
{
    public static FileFormat? Checked(FileFormat? value, string name = "value") =>
        value is { } format && !Enum.IsDefined(format) ? throw new ArgumentOutOfRangeException(name) : value;

    public static FileFormat? OfName(string path) => Path.GetExtension(Gzip.WithoutExtension(path)).ToUpperInvariant() switch
    {
        ".RUN" or ".TREC" or ".QRELS" or ".TXT" => FileFormat.Trec,
        ".MSMARCO" => FileFormat.Msmarco,
        ".JSON" => FileFormat.Json,
        ".JSONL" or ".NDJSON" => FileFormat.Jsonl,
        ".CSV" => FileFormat.Csv,
        ".TSV" => FileFormat.Tsv,
        ".PARQUET" or ".PARQ" => FileFormat.Parquet,
        ".LETOR" => FileFormat.Letor,
        _ => null,
    };

    /// <summary>Peeks at an unread file. One that fits no format counts as TREC, whose reader reports the error.</summary>
    public static FileFormat Detect(InputFile file, EntryKind kind, ColumnMap names)
    {
        var start = file.Peek();
        if (BinaryFormats.IsParquet(start) || BinaryFormats.IsWorkbook(start))
        {
            return BinaryFormats.IsParquet(start) ? FileFormat.Parquet : FileFormat.Csv;
        }

        string[] fields = FirstFields(start);
        bool isPlainlyTrec = fields is [_, "Q0" or "0", ..] && FitsTrec(fields, kind);
        return isPlainlyTrec ? FileFormat.Trec : DetectText(start, fields, kind, names);
    }

    /// <summary>The first line that is neither blank nor a comment, split at white space.</summary>
    public static string[] FirstFields(ReadOnlySpan<byte> text)
    {
        while (!(text = text.TrimStart(" \t\r\n"u8)).IsEmpty)
        {
            var line = text.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and int end ? text[..end] : text;
            if (line[0] != '#')
            {
                return Encoding.UTF8.GetString(line).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            }

            text = text[line.Length..];
        }

        return [];
    }

    private static FileFormat DetectText(ReadOnlySpan<byte> start, string[] fields, EntryKind kind, ColumnMap names)
    {
        if (JsonRecords.StartsLikeJson(start) && !FitsTrec(fields, kind) || start.TrimStart("[ \t\r\n"u8).StartsWith("{\""u8))
        {
            return FileFormat.Json;
        }

        if (LetorReader.Fits(fields))
        {
            return FileFormat.Letor;
        }

        if (JsonLists.Fits(start))
        {
            return FileFormat.Csv;
        }

        using var sample = new InputFile("", new MemoryStream(start.ToArray()));
        using var text = new TextInput(sample, new(_ => { }, _ => { }, CancellationToken.None) { Columns = names });
        var preview = new TablePreview(text);
        return preview.FindHeader(row => ColumnName.Query.IsIn(row) && ColumnName.Item.IsIn(row)) is not null ? FileFormat.Csv
            : FitsTrec(fields, kind) ? FileFormat.Trec
            : kind == EntryKind.Run && (ColbertReader.Fits(fields) || MsMarcoReader.Fits(fields, preview)) ? FileFormat.Msmarco
            : preview.FindHeader(row => ColumnName.Query.IsIn(row) || ColumnName.Item.IsIn(row)) is { Cells.Length: > 1 }
                || (fields is [string only] && only.AsSpan().CountAny(',', ';') > 1) ? FileFormat.Csv
            : FileFormat.Trec;
    }

    private static bool FitsTrec(string[] fields, EntryKind kind) => kind == EntryKind.Run
        ? fields.Length >= TrecLayout.RunFields && Number.TryParse(fields[TrecLayout.Score], out _)
        : fields.Length == TrecLayout.QrelsFields && Number.TryParse(fields[TrecLayout.Grade], out _);
}
