using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using Preford.Formats.BallotLists;
using Preford.Formats.Files;
using Preford.Formats.Json;
using Preford.Formats.Parquet;
using Preford.Formats.Text;
using Preford.Formats.Workbooks;

namespace Preford.Formats.Tables;

/// <summary>A workbook, a Parquet file or JSON records as lines of cells, so that every reader of tables reads them.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The stream is only memory.")]
internal sealed class TableText(string name)
{
    public const char Separator = '\t';

    private readonly MemoryStream _text = new();
    private readonly List<long> _places = [];
    private readonly StringBuilder _row = new();

    /// <summary>The table in an unread file, or null if the file is plain text.</summary>
    public static TableText? Of(InputFile file, WorkContext context)
    {
        var start = file.Peek();
        return BinaryFormats.IsWorkbook(start) ? WorkbookReader.Read(file, context)
            : BinaryFormats.IsParquet(start) ? ParquetTable.ReadText(file, context)
            : JsonTable.Fits(start) && !AbifReader.FitsBelowMetadata(start) ? JsonTable.Read(file, context)
            : JsonLists.Fits(start) ? JsonLists.Read(file, context)
            : null;
    }

    /// <summary>The names of the columns, in a format that keeps them apart from the rows.</summary>
    public IReadOnlyList<string>? Header { get; set; }

    /// <summary>For each column that holds one value of a list, the list's name.</summary>
    public Dictionary<string, string> Lists { get; } = [];

    /// <summary>A typed cell as text. A whole number has all its digits, and no point.</summary>
    public static string TextOf(object? cell) => cell switch
    {
        double number when double.IsInteger(number) && Math.Abs(number) < 1e21 =>
            number.ToString("F0", CultureInfo.InvariantCulture),
        DateTime time => time.ToString(
            time.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        bool isTrue => isTrue ? "true" : "false",
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>Adds a row, which messages will place at this line or row of the file.</summary>
    public void Add(long place, IEnumerable<string?> cells)
    {
        _text.Write(LineOf(place, cells));
        _places.Add(place);
        if (_text.Length > FileLimits.TableTextBytes)
        {
            throw FileFault.At(name, place,
                Invariant($"the cells pass the limit of {FileLimits.TableTextBytes:N0} bytes of text. Save the table as CSV."));
        }
    }

    /// <summary>The line or row of the file that a line of the text came from.</summary>
    public long PlaceOf(long line) =>
        line - (Header is null ? 1 : 2) is >= 0 and long row && row < _places.Count ? _places[(int)row] : line;

    public InputFile Open()
    {
        _text.Position = 0;
        var text = new LookaheadStream(_text);
        text.Unread([.. Encoding.UTF8.Preamble, .. Header is null ? [] : LineOf(1, Header)]);
        return new(name, text);
    }

    // A line break in a cell becomes a space, so that each row is one line.
    private byte[] LineOf(long place, IEnumerable<string?> cells)
    {
        int end = _row.Clear().Length;
        foreach (string? cell in cells)
        {
            string text = cell?.ReplaceLineEndings(" ") ?? "";
            _row.Append(text.AsSpan().ContainsAny('"', Separator) ? CsvWriter.InQuotes(text) : text);
            end = text.Length > 0 ? _row.Length : end;
            if (_row.Append(Separator).Length > FileLimits.WideLineBytes)
            {
                throw FileFault.At(name, place, PlainText.TooLong(FileLimits.WideLineBytes));
            }
        }

        _row.Length = end;
        return Encoding.UTF8.GetBytes(_row.Append('\n').ToString());
    }
}
