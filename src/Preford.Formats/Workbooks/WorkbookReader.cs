using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using Preford.Formats.Files;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.Workbooks;

/// <summary>Reads one sheet of an xlsx or xls workbook.</summary>
/// <remarks>No other type names one of ExcelDataReader's, so that library is loaded only for a workbook.</remarks>
internal sealed partial class WorkbookReader(string file, IExcelDataReader book, WorkContext context)
{
    private const int SampleRows = 40;

    /// <summary>A format that pads a whole number or puts text before it, as 000 makes 7 the id 007.</summary>
    [GeneratedRegex("""\A(?:[0-]|\\.|"[^"]*")*0\z""")]
    private static partial Regex IdFormat { get; }

    public static TableText Read(InputFile file, WorkContext context)
    {
        bool isZip = BinaryFormats.IsZip(file.Peek());
        using MemoryStream bytes = file.ReadAll(FileLimits.WorkbookBytes);

        // ExcelDataReader asks for Windows-1252 by number, whatever the workbook holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            if (isZip)
            {
                CheckArchive(file.Name, bytes, context);
            }

            using IExcelDataReader book = ExcelReaderFactory.CreateReader(bytes);
            var reader = new WorkbookReader(file.Name, book, context);
            reader.MoveToSheet();
            return reader.ReadSheet();
        }
        catch (Exception failure) when (BinaryFormats.IsDamage(failure))
        {
            throw BinaryFormats.Damaged(
                $"{file.Name}: it is not an xlsx or xls workbook, or is cut short, damaged or encrypted. "
                + "Save the table as xlsx or CSV, and unpack any other archive.",
                failure);
        }
    }

    // An entry yields no more than the length that it declares.
    private static void CheckArchive(string file, Stream bytes, WorkContext context)
    {
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (zip.Entries.Sum(entry => (double)(ulong)entry.Length) > FileLimits.WorkbookBytes)
            {
                throw new InvalidInputException(Invariant(
                    $"{file}: it unpacks to more than the limit of {FileLimits.WorkbookBytes:N0} bytes. Save the table as CSV."));
            }

            var sheets = zip.Entries.Where(entry => entry.FullName.Contains("sheet", StringComparison.OrdinalIgnoreCase));
            if (sheets.Sum(CountErrors) is > 0 and int errors)
            {
                context.Warn($"{file}: formulas failed, as with #DIV/0!, in {Words.Count(errors, "cell")} of the workbook. "
                    + "Such cells are read as empty.");
            }
        }

        bytes.Position = 0;
    }

    // ExcelDataReader does not tell these cells from empty ones.
    private static int CountErrors(ZipArchiveEntry sheet)
    {
        using var xml = new MemoryStream();
        using Stream packed = sheet.Open();
        packed.CopyTo(xml);
        return xml.GetBuffer().AsSpan(0, (int)xml.Length).Count(" t=\"e\""u8);
    }

    private void MoveToSheet()
    {
        List<Sheet> sheets = [];
        do
        {
            int[] widths = [.. Rows().Select(row => row.Count(cell => !string.IsNullOrWhiteSpace(cell))).Where(cells => cells > 0)
                .Take(SampleRows)];
            if (widths.Length > 0)
            {
                sheets.Add(new(book.Name, book.VisibleState is null or "visible", IsTable: widths.Max() > 1));
            }
        }
        while (book.NextResult());

        string chosen = Choose(sheets);
        book.Reset();
        while (book.Name != chosen && book.NextResult())
        {
        }
    }

    private string Choose(List<Sheet> sheets)
    {
        var asked = context.Columns.Current.Where(entry => entry.Role == ColumnMap.Sheet).ToList();
        var named = sheets.FindAll(sheet => asked.Exists(entry => IsFor(entry, sheet.Name)));
        var visible = sheets.FindAll(sheet => sheet.IsVisible);
        var tables = visible.FindAll(sheet => sheet.IsTable);
        if ((named.Count > 0 ? named : tables.Count > 0 ? tables : visible) is not [var (name, _, _)])
        {
            throw sheets.Count == 0
                ? new InvalidInputException($"{file}: the workbook is empty. Check that it is the right file.")
                : new InvalidInputException(
                    $"{file}: the table may be on any of the sheets {Words.Some(sheets, 20, one => Excerpt.Quoted(one.Name))}.",
                    new Remedy.ChooseSheet(context.Columns.Input));
        }

        if (named.Count == 0 && sheets.Count > 1)
        {
            string others = Words.Some(sheets.FindAll(one => one.Name != name), 20, one => Excerpt.Quoted(one.Name));
            context.Warn($"{file}: the sheet {Excerpt.Quoted(name)} is read. Those that are hidden or have only one column "
                + $"are not: {others}.");
        }

        asked.Find(entry => IsFor(entry, name))?.UsedBy.Add(context.Columns.Input);
        return name;

        static bool IsFor(ColumnMap.Entry entry, string sheet) => entry.Name.Equals(sheet, StringComparison.OrdinalIgnoreCase);
    }

    private TableText ReadSheet()
    {
        var table = new TableText(file);

        // A cell that is merged over several rows is seen in each, and stored in the first.
        var merges = (book.MergeCells ?? []).Where(range => range.FromColumn < book.FieldCount).ToLookup(range => range.FromRow);
        var merged = new (string? Text, int LastRow)[book.FieldCount];
        foreach ((int row, string[] cells) in Rows().Index())
        {
            foreach (CellRange range in merges[row])
            {
                merged[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            }

            table.Add(row + 1, cells.Select((cell, column) =>
                merged[column] is (string text, int last) && row <= last ? text : cell));
        }

        return table;
    }

    private IEnumerable<string[]> Rows()
    {
        if (book.RowCount > FileLimits.SheetRows || (long)book.RowCount * book.FieldCount > FileLimits.SheetCells)
        {
            throw new InvalidInputException(
                Invariant($"{file}: the sheet {Excerpt.Quoted(book.Name)} spans more than the limit of ")
                + Invariant($"{FileLimits.SheetRows:N0} rows or {FileLimits.SheetCells:N0} cells. ")
                + "Delete what lies outside the table, or save it as CSV.");
        }

        while (book.Read())
        {
            context.Cancellation.ThrowIfCancellationRequested();
            yield return [.. Enumerable.Range(0, book.FieldCount).Select(TextOf)];
        }
    }

    // No other format is applied, since one that rounds would make scores tie.
    private string TextOf(int column) =>
        book.GetValue(column) is var cell && cell is double or int
        && Convert.ToDouble(cell, CultureInfo.InvariantCulture) is >= 0 and < 1e15 and double number && double.IsInteger(number)
        && book.GetNumberFormatString(column) is { } format && IdFormat.IsMatch(format)
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : TableText.TextOf(cell);

    /// <summary>A sheet that is not empty. One with a single column is taken for notes, if there is a table beside it.</summary>
    private sealed record Sheet(string Name, bool IsVisible, bool IsTable);
}
