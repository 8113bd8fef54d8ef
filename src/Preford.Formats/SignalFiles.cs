using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Letor;
using Preford.Formats.Signals;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats;

/// <summary>Reads signals: any table with a column of items, of queries or of both, or a feature file in LETOR's form.</summary>
public static class SignalFiles
{
    /// <summary>Reads a table, each of whose other columns is a signal. Its cells tell what kind of signal that is.</summary>
    /// <param name="path">A file that may be gzipped, or <c>-</c> for standard input.</param>
    /// <param name="options">Which columns are categories, and where warnings and progress go.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The file is missing or faulty, has no signal, repeats a row, or has a column whose kind changes. The message gives the
    /// file, the line and the value.
    /// </exception>
    public static SignalTable Read(string path, SignalReadOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        List<InputWarning> warnings = [];
        SignalRows rows = options.Read(warnings, context => Read(path, options, context), cancellation);
        return new(rows.Queries, rows.Items, rows.Columns) { ReadWarnings = warnings };
    }

    private static SignalRows Read(string path, SignalReadOptions options, WorkContext context)
    {
        using var file = InputFile.Open(path);
        bool isLetor = LetorReader.Fits(EntryFormats.FirstFields(file.Peek()));
        using var text = new TextInput(file, context);
        SignalRows rows = isLetor ? LetorFeatures.Read(text, options) : SignalTableReader.Read(text, options, context);
        return rows.Columns.Length > 0
            ? rows
            : throw text.FaultOfFile(
                "it has no signal. Give it a column of numbers, dates, flags or categories, with some rows.");
    }
}
