using System.Buffers;
using System.Text;
using Preford.Formats.Text;

namespace Preford.Formats.Tables;

/// <summary>Writes comma-separated UTF-8 that is safe to open in a spreadsheet. It leaves the stream open.</summary>
/// <remarks>Text that a spreadsheet would run as a formula gets an apostrophe before it. Numbers stay as they are.</remarks>
internal sealed class CsvWriter(Stream stream) : IDisposable
{
    // Some spreadsheets split at semicolons or tabs, and what follows one must not start a cell.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly StreamWriter _writer = new(stream, new UTF8Encoding(false), bufferSize: 16 * 1024, leaveOpen: true);

    public void WriteRow(params ReadOnlySpan<string> cells)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            _writer.Write(i == 0 ? "" : ",");
            _writer.Write(Quoted(IsFormula(cells[i]) ? $"'{cells[i]}" : cells[i]));
        }

        _writer.Write('\n');
    }

    public void Flush() => _writer.Flush();

    public void Dispose() => _writer.Dispose();

    private static bool IsFormula(string cell) =>
        cell is ['\t' or '\r', ..]
        || (cell.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !Number.TryParse(cell, out _));

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
