using Preford.Formats.Clicks;
using Preford.Formats.Files;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats;

/// <summary>
/// Reads and writes click logs: tables of what was shown and clicked, User Behavior Insights, or Metarank's events.
/// </summary>
public static class ClickFiles
{
    /// <summary>Reads a log, whose format is told by its content.</summary>
    /// <param name="path">A file that may be gzipped, or <c>-</c> for standard input.</param>
    /// <param name="options">Where warnings and progress go.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// A file is missing or faulty, or no impression is found. The message gives the file, the line and the value.
    /// </exception>
    public static ClickLog Read(string path, ClickReadOptions? options = null, CancellationToken cancellation = default) =>
        Read([path ?? throw new ArgumentNullException(nameof(path))], options, cancellation);

    /// <summary>Reads several files as one log. In User Behavior Insights, queries and clicks may lie apart.</summary>
    /// <param name="paths">One or more files, each given once.</param>
    /// <param name="options">Where warnings and progress go.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <inheritdoc cref="Read(string, ClickReadOptions, CancellationToken)" path="/exception"/>
    public static ClickLog Read(
        IEnumerable<string> paths, ClickReadOptions? options = null, CancellationToken cancellation = default)
    {
        string[] files = InputFile.CheckPaths(paths);
        if (files.CountBy(Path.GetFullPath).FirstOrDefault(path => path.Value > 1).Key is { } repeated)
        {
            throw new InvalidInputException($"{repeated}: it is given twice, so its clicks would count double. Give it once.");
        }

        List<InputWarning> warnings = [];
        options ??= new();
        var times = new LogTimes();
        var impressions =
            options.Read(warnings, context => Read(files.Select(InputFile.Open), context, options, times), cancellation);
        return impressions.Count > 0
            ? new(impressions) { ReadWarnings = warnings, TimeFault = times.Fault }
            : throw new InvalidInputException(
                "The log has no usable query with query_response_hit_ids, or with impression events, and no ranking event."
                    + string.Concat(warnings.Take(1).Select(warning => $" {warning}")),
                new Remedy.GiveAllLogs());
    }

    /// <summary>Writes a log to a file, which is replaced whole or not at all.</summary>
    /// <remarks>
    /// CSV and TSV hold any log without the queries' texts. JSON Lines is written as User Behavior Insights, which holds the
    /// texts, needs another query id for each impression, and holds only clicks. Neither holds the fields of Metarank's items.
    /// </remarks>
    /// <param name="path">The file. A name that ends in <c>.gz</c> is gzipped, and <c>-</c> is standard output.</param>
    /// <param name="log">What to write.</param>
    /// <param name="options">The format, if not that of the extension.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The path cannot be written, or the format cannot hold the log.</exception>
    public static void Write(
        string path, ClickLog log, WriteOptions? options = null, CancellationToken cancellation = default) =>
        (options ?? new()).WriteFile(path, (output, named) => Write(output, log, named, cancellation));

    /// <summary>Writes a log to a stream, and leaves it open.</summary>
    /// <remarks>
    /// CSV and TSV hold any log without the queries' texts. JSON Lines is written as User Behavior Insights, which holds the
    /// texts, needs another query id for each impression, and holds only clicks. Neither holds the fields of Metarank's items.
    /// </remarks>
    /// <param name="output">The stream.</param>
    /// <param name="log">What to write.</param>
    /// <param name="options">The format.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The format cannot hold the log.</exception>
    public static void Write(
        Stream output, ClickLog log, WriteOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(log);
        options ??= new();
        ClickWriter.Write(options.Format ?? FileFormat.Csv, output, log.Impressions, options.Begin(null, cancellation));
    }

    /// <summary>Reads each file, and closes it.</summary>
    internal static List<LoggedImpression> Read(
        IEnumerable<InputFile> files, WorkContext context, ClickReadOptions? options = null, LogTimes? times = null)
    {
        times ??= new();
        var (counter, ids, impressions) = (new EntryCounter(), new IdPool(), new List<LoggedImpression>());
        var values = new EventValues((options ?? new()).Values);
        var (insights, metarank) = (new UbiLog(counter, ids, values, times), new MetarankLog(counter, ids, values, times));
        foreach (InputFile file in files)
        {
            using (file)
            {
                if (metarank.TryRead(file, context) || UbiFiles.TryReadJson(file, insights, context))
                {
                    continue;
                }

                using var text = new TextInput(file, context);
                if (!UbiFiles.TryReadTable(text, insights))
                {
                    impressions.AddRange(ClickTableReader.Read(text, counter, ids, values, times, context));
                }
            }
        }

        values.Report(context);
        return [.. impressions, .. insights.Impressions(context), .. metarank.Impressions(context)];
    }
}
