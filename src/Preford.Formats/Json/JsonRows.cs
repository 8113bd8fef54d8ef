using System.Buffers;
using System.Text.Json;
using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Formats.Json;

/// <summary>Walks a table's rows in JSON: its records, or those that one object wraps, or holds column by column.</summary>
internal static class JsonRows
{
    /// <summary>The column of the outer keys in an object of objects, which may stand for its rows or its columns.</summary>
    public const string KeyColumn = "JSON key";

    /// <summary>Hands over an object for each row, with the line of the record that holds it.</summary>
    public static void Read(InputFile file, WorkContext context, Action<JsonElement, long> take)
    {
        (JsonElement Record, long Line) first = default;
        long records = 0;
        JsonRecords.Read(file, context, (record, line) =>
        {
            if (++records == 1)
            {
                first = (record.Clone(), line);
                return;
            }

            if (records == 2)
            {
                take(first.Record, first.Line);
            }

            take(record, line);
        });
        try
        {
            foreach (JsonElement row in records == 1 ? Unwrapped(first.Record) ?? [first.Record] : [])
            {
                take(row, first.Line);
            }
        }
        catch (InvalidOperationException)
        {
            throw JsonRecords.BadEscape(file.Name, first.Line);
        }
    }

    /// <summary>The rows of a data frame that was saved by columns or split, or null if this is none.</summary>
    public static IEnumerable<JsonElement>? OfFrame(JsonElement frame)
    {
        if (ListIn(frame, "columns") is { } names && ListIn(frame, "data") is { } data
            && data.All(row => row.ValueKind == JsonValueKind.Array && row.GetArrayLength() == names.Length))
        {
            return data.Select(row => Row(names.Select(JsonRecords.TextOf).Zip(row.EnumerateArray())));
        }

        var columns = frame.EnumerateObject().Select(column => (column.Name, Cells: CellsOf(column.Value))).ToArray();
        return columns is [(_, { } cells), _, ..]
            && columns.All(column => column.Cells?.Select(cell => cell.Key).SequenceEqual(cells.Select(cell => cell.Key)) == true)
                ? cells.Select((_, row) => Row(columns.Select(column => (column.Name, column.Cells![row].Value))))
                : null;
    }

    private static IEnumerable<JsonElement>? Unwrapped(JsonElement whole) => OfFrame(whole)
        ?? (whole.EnumerateObject().Select(member => member.Value).Where(IsListOfRecords).ToArray() is [var list]
            ? list.EnumerateArray()
            : OfKeys(whole) ?? OfLists([.. whole.EnumerateObject()]));

    // As in {"Ann": {"Fig": 1, "Pear": 2}, "Bob": {…}}.
    private static IEnumerable<JsonElement>? OfKeys(JsonElement whole) =>
        whole.EnumerateObject().All(row => row.Value.ValueKind == JsonValueKind.Object
            && row.Value.EnumerateObject().All(cell => cell.Value.ValueKind is JsonValueKind.Number or JsonValueKind.Null))
            ? whole.EnumerateObject().Select(row => Row(row.Value.EnumerateObject().Select(cell => (cell.Name, cell.Value))
                .Prepend((KeyColumn, JsonElement.Parse($"\"{JsonEncodedText.Encode(row.Name)}\"")))))
            : null;

    // As in {"ballots": [["Fig", "Pear"], …]}, or {"Ann": ["Fig", "Pear"], "Bob": ["Pear"]}.
    private static IEnumerable<JsonElement>? OfLists(JsonProperty[] members)
    {
        static bool AreNames(JsonElement list) =>
            list.ValueKind == JsonValueKind.Array && list.EnumerateArray().All(name => name.ValueKind == JsonValueKind.String);
        JsonElement[] lists = members is [{ Value: { ValueKind: JsonValueKind.Array } outer }] && !AreNames(outer)
            ? [.. outer.EnumerateArray()]
            : [.. members.Select(member => member.Value)];
        return lists.All(AreNames) ? lists.Select(list => Row([("ranking", list)])) : null;
    }

    private static bool IsListOfRecords(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array && value.GetArrayLength() > 0
        && value.EnumerateArray().All(row => row.ValueKind == JsonValueKind.Object);

    private static JsonElement[]? ListIn(JsonElement frame, string key) =>
        frame.TryGetProperty(key, out var list) && list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()] : null;

    /// <summary>A list's values, or those of an object whose keys are the rows' numbers.</summary>
    private static (string Key, JsonElement Value)[]? CellsOf(JsonElement column) => column.ValueKind switch
    {
        JsonValueKind.Array => [.. column.EnumerateArray().Select(cell => ("", cell))],
        JsonValueKind.Object when column.EnumerateObject().All(cell => Number.TryParseCount(cell.Name, out _)) =>
            [.. column.EnumerateObject().Select(cell => (cell.Name, cell.Value))],
        _ => null,
    };

    private static JsonElement Row(IEnumerable<(string Name, JsonElement Value)> cells)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            writer.WriteStartObject();
            foreach ((string name, JsonElement value) in cells)
            {
                writer.WritePropertyName(name);
                value.WriteTo(writer);
            }

            writer.WriteEndObject();
        }

        return JsonElement.Parse(bytes.WrittenSpan);
    }
}
