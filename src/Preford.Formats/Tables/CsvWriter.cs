using System.Buffers;
using System.Text;
using Preford.Formats.Text;

namespace Preford.Formats.Tables;

/// <summary>Writes a table in UTF-8 that is safe to open in a spreadsheet. It leaves the stream open.</summary>
internal sealed class CsvWriter(Stream stream, string separator = ",") : IDisposable
{
    // Some spreadsheets split at semicolons or tabs, and what follows one must not start a cell.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly StreamWriter _writer = new(stream, new UTF8Encoding(false), bufferSize: 16 * 1024, leaveOpen: true);

    public void WriteRow(params ReadOnlySpan<string> cells)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            _writer.Write(i == 0 ? "" : separator);
            _writer.Write(Quoted(FormulaGuard.Add(cells[i])));
        }

        _writer.Write('\n');
    }

    public void Flush() => _writer.Flush();

    public void Dispose() => _writer.Dispose();

    public static string InQuotes(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Quoted(string cell) => cell.AsSpan().ContainsAny(NeedQuotes) ? InQuotes(cell) : cell;
}

/// <summary>The apostrophe that keeps a spreadsheet from running a cell as a formula. Numbers need none.</summary>
/// <remarks>A formula that has apostrophes already gets one more, so that <see cref="Remove"/> can always take one off.</remarks>
internal static class FormulaGuard
{
    public static string Add(string cell) => IsFormula(cell.AsSpan().TrimStart('\'')) ? $"'{cell}" : cell;

    public static ReadOnlySpan<char> Remove(ReadOnlySpan<char> cell) =>
        cell is ['\'', .. var rest] && IsFormula(rest.TrimStart('\'')) ? rest : cell;

    private static bool IsFormula(ReadOnlySpan<char> cell) =>
        cell is ['\t' or '\r', ..] || (cell.TrimStart() is ['=' or '+' or '-' or '@', ..] && !Number.TryParse(cell, out _));
}
