using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using Preford.Formats.Text;

namespace Preford.Formats.Tables;

/// <summary>Walks the rows below a header, without allocating. It skips blank rows, comments and repeated headers.</summary>
internal sealed partial class TableReader : IDisposable
{
    private readonly TextInput _text;
    private readonly NumberReader _numbers;
    private SepReader? _rows;
    private long _nextLine;
    private bool _hasRepeatedHeader;
    private bool _hasChangedId;

    /// <summary>Starts below a row of the text's <see cref="TablePreview"/>.</summary>
    public TableReader(TextInput text, PreviewRow header)
    {
        _text = text;
        _numbers = new(text, commasAreUsual: header.Separator == ';');
        Header = header;
        _nextLine = header.LastLine + 1;
        while (text.Line < header.LastLine)
        {
            text.TryReadLine(out _);
        }
    }

    public PreviewRow Header { get; }

    /// <summary>The line that the current row starts on. In Parquet or a workbook, it is the row's number.</summary>
    public long Line { get; private set; }

    /// <summary>The cells in the current row, which may stop short of the header's.</summary>
    public int CellCount { get; private set; }

    /// <summary>As 301.0, 4.0E+12 or #N/A.</summary>
    [GeneratedRegex(@"\A(?:\d+\.0|\d\.\d+E\+\d\d|#N/A|#NAME\?|#[A-Z/0]+!)\z")]
    private static partial Regex ChangedId { get; }

    /// <summary>A cell without quotes or padding, valid until the next row. One past the row's end is empty.</summary>
    public ReadOnlySpan<char> this[int column] => column < CellCount ? _rows!.Current[column].Span.Trim() : [];

    /// <summary>The column of this name, if there is one.</summary>
    public int? ColumnOf(string name) => Header.ColumnOf(name, HeaderFault);

    public bool MoveNext()
    {
        while (NextRow())
        {
            if (CellCount > Header.Cells.Length && !IsEmptyFrom(Header.Cells.Length))
            {
                throw Fault(Invariant($"the row has {CellCount} cells, but the header on line {Header.Line} names ")
                    + Invariant($"{Header.Cells.Length} columns. Name every column, and put quotes around a cell that holds ")
                    + (Header.Separator == '\t' ? "a tab." : $"\"{Header.Separator}\"."));
            }

            if (!IsEmptyFrom(0) && !IsRepeatedHeader())
            {
                return true;
            }
        }

        _text.ThrowIfBadLineAhead();
        _numbers.Finish();
        return false;
    }

    /// <summary>A cell that must not be empty.</summary>
    public ReadOnlySpan<char> Text(int column) => this[column] is { IsEmpty: false } cell
        ? cell
        : throw Fault($"the cell under {Excerpt.Quoted(Header.Cells[column])} is empty. Fill it in, or leave the row out.");

    /// <summary>A cell that must not be empty, without the apostrophe that guards a formula.</summary>
    public ReadOnlySpan<char> Id(int column) => FormulaGuard.Remove(Text(column));

    /// <summary>An id that must match those of other files. It warns of the first that seems to have been changed.</summary>
    public ReadOnlySpan<char> Matched(ReadOnlySpan<char> id)
    {
        if (!_hasChangedId && (id is ['#', ..] or [.., '.', '0'] or [.., 'E', '+', _, _]) && ChangedId.IsMatch(id))
        {
            _hasChangedId = true;
            _text.Warn(Line, $"the id {Excerpt.Quoted(id)} seems to have been changed by a spreadsheet or a data frame, "
                + "and is read as it stands. Save the ids as text, or they may match none in other files.");
        }

        return id;
    }

    /// <inheritdoc cref="NumberReader.Read"/>
    public double Number(int column, string what, double limit = Limits.Magnitude) =>
        _numbers.Read(this[column], Line, what, limit);

    /// <summary>A number that is 0 or more.</summary>
    public double Weight(int column) => Number(column, "the weight") is >= 0 and double weight
        ? weight
        : throw Fault($"the weight is {Excerpt.Quoted(this[column])}. Give a weight of 0 or more.");

    public InvalidInputException Fault(string message) => _text.Fault(Line, message);

    public InvalidInputException HeaderFault(string message) => _text.Fault(Header.Line, message);

    public void Dispose() => _rows?.Dispose();

    private bool NextRow()
    {
        do
        {
            Line = _text.PlaceOf(_nextLine);
            if (!Advance())
            {
                return false;
            }

            var row = _rows!.Current;
            CellCount = row.ColCount;
            _nextLine++;
            if (row.Span.Contains('"'))
            {
                _nextLine += CsvSyntax.QuotesAreSound(row.Span, Header.Separator) ? row.Span.Count('\n') : throw StrayQuote();
            }
        }
        while (CellCount == 1 && Header.Cells.Length > 1 && this[0].StartsWith('#'));
        return true;
    }

    private bool Advance()
    {
        try
        {
            return (_rows ??= CsvSyntax.Options(Header.Separator).From(_text)).MoveNext();
        }
        catch (NotSupportedException)
        {
            // The row outgrew Sep's buffer. Lines are far shorter than that, so a quote was left open.
            throw StrayQuote();
        }
    }

    private bool IsEmptyFrom(int column)
    {
        while (column < CellCount && this[column].IsEmpty)
        {
            column++;
        }

        return column >= CellCount;
    }

    private bool IsRepeatedHeader()
    {
        for (int column = 0; column < Header.Cells.Length; column++)
        {
            if (!this[column].SequenceEqual(Header.Cells[column]))
            {
                return false;
            }
        }

        if (!_hasRepeatedHeader)
        {
            _text.Warn(Line, "the header appears again, as in files that were joined. Its repeats are left out.");
        }

        return _hasRepeatedHeader = true;
    }

    private InvalidInputException StrayQuote() => Fault(
        "a quote is not closed, or stands inside a cell. Put quotes around the whole cell, and double those inside it.");
}
