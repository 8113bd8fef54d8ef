using System.Buffers;
using System.Text.Json;
using Preford.Formats.Entries;
using Preford.Formats.Json;
using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats.Clicks;

/// <summary>Writes a click log so that it reads back the same, or refuses it. It leaves the stream open.</summary>
internal static class ClickWriter
{
    private const string Table = "CSV or TSV";

    public static void Write(FileFormat format, Stream output, IReadOnlyList<LoggedImpression> log, WorkContext context)
    {
        var impressions = log.Select((shown, done) =>
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.Progress((done + 1.0) / log.Count);
            return shown.Signals is [] ? shown : throw Refusal(shown, "has fields of items. Keep the log as Metarank's events");
        });
        switch (format)
        {
            case FileFormat.Csv or FileFormat.Tsv:
                WriteTable(output, impressions, format == FileFormat.Csv ? "," : "\t", isPlain: log.All(IsPlain));
                break;
            case FileFormat.Jsonl:
                WriteInsights(output, impressions);
                break;
            default:
                throw new InvalidInputException($"The format {format} holds no clicks. Write CSV, TSV or JSON Lines.");
        }
    }

    private static bool HasOnlyClicks(LoggedImpression shown) => shown.Values.All(value => value is 0 or 1);

    private static bool IsPlain(LoggedImpression shown) => shown is { User: null, Time: null } && HasOnlyClicks(shown);

    private static void WriteTable(Stream output, IEnumerable<LoggedImpression> log, string separator, bool isPlain)
    {
        using var table = new CsvWriter(output, separator);
        Range columns = isPlain ? ..^3 : ..;
        string[] header = ["impression_id", "query", "item", "position", "clicked", ClickTableReader.ValueColumn, "user", "time"];
        table.WriteRow(header[columns]);
        foreach ((int number, LoggedImpression shown) in log.Index())
        {
            string query = shown.Text is null
                ? Cell(shown.Query)
                : throw Refusal(shown, "has a text, which a table cannot hold. Write JSON Lines");
            foreach ((int place, string? item) in shown.Items.Index().Where(place => place.Item is not null))
            {
                (double value, int click) = (shown.Values[place], shown.Values[place] >= 1 ? 1 : 0);
                string[] cells =
                [
                    Invariant($"{number + 1}"), query, Cell(item!), Invariant($"{place + 1}"), Invariant($"{click}"),
                    Invariant($"{value - click}"), shown.User is null ? "" : Cell(shown.User), Invariant($"{shown.Time:O}"),
                ];
                table.WriteRow(cells[columns]);
            }
        }

        static string Cell(string id) => WritableId.FaultOfCell(id) is { } reason
            ? throw new InvalidInputException(
                $"The id {Excerpt.Quoted(id)} cannot be written as {Table}, since {reason}. Write JSON Lines instead.")
            : id;
    }

    private static void WriteInsights(Stream output, IEnumerable<LoggedImpression> log)
    {
        var queries = new HashSet<string>();
        var lines = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(lines, JsonLinesEntryWriter.Options);
        foreach (LoggedImpression shown in log)
        {
            // A click names its query and its item, and so finds only the first impression or place that has them.
            string?[] items = [.. shown.Items];
            int[] clicks = [.. Enumerable.Range(0, items.Length).Where(place => shown.Clicked[place])];
            string? fault = !queries.Add(shown.Query) ? "has several impressions"
                : !HasOnlyClicks(shown) ? "has events with values"
                : items.Contains(null) ? "has a position without an item"
                : clicks.Any(place => Array.IndexOf(items, items[place]) != place) ? "has a click on a repeated item"
                : null;
            if (fault is not null)
            {
                throw Refusal(shown, $"{fault}, which User Behavior Insights cannot hold. Write {Table}");
            }

            WriteLine(shown, () =>
            {
                (string, string? Text)[] members =
                    [("user_query", shown.Text), ("client_id", shown.User), ("timestamp", shown.Time?.ToString("O"))];
                foreach ((string name, string? text) in members.Where(member => member.Text is not null))
                {
                    json.WriteString(name, text);
                }

                json.WriteStartArray("query_response_hit_ids");
                Array.ForEach(items, json.WriteStringValue);
                json.WriteEndArray();
            });
            Array.ForEach(clicks, place => WriteLine(shown, () => WriteClick(json, items[place], place + 1)));
            output.Write(lines.WrittenSpan);
            lines.ResetWrittenCount();
        }

        output.Flush();

        void WriteLine(LoggedImpression shown, Action writeMembers)
        {
            json.WriteStartObject();
            json.WriteString("query_id", shown.Query);
            writeMembers();
            json.WriteEndObject();
            json.Flush();
            json.Reset();
            lines.Write("\n"u8);
        }
    }

    private static void WriteClick(Utf8JsonWriter json, string? item, int position)
    {
        json.WriteString("action_name", "click");
        json.WriteStartObject("event_attributes");
        json.WriteStartObject("object");
        json.WriteString("object_id", item);
        json.WriteEndObject();
        json.WriteStartObject("position");
        json.WriteNumber("ordinal", position);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static InvalidInputException Refusal(LoggedImpression shown, string fault) =>
        new($"The query {Excerpt.Quoted(shown.Query)} {fault} instead.");
}
