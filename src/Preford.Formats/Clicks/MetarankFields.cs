using System.Text.Json;
using Preford.Formats.Files;
using Preford.Formats.Json;
using Preford.Formats.Signals;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Clicks;

/// <summary>Turns the <c>fields</c> of Metarank's events into rows of signals.</summary>
internal sealed class MetarankFields(string firstFile)
{
    private readonly SignalFields _fields = new(firstFile, isKnownCategory: _ => false);
    private readonly CountedWarning _misfits = new("Such values are read as missing");
    private int _rows;

    /// <summary>An event's or a hit's fields, which are a list of names and values, or an object.</summary>
    public static IEnumerable<(string Name, JsonElement Value)> Of(JsonElement parent) =>
        !parent.TryGetProperty("fields", out JsonElement fields) ? []
        : fields.ValueKind == JsonValueKind.Object ? fields.EnumerateObject().Select(field => (field.Name, field.Value))
        : fields.ValueKind == JsonValueKind.Array
            ? from field in fields.EnumerateArray()
              where field.ValueKind == JsonValueKind.Object
              where field.TryGetProperty("name", out _) && field.TryGetProperty("value", out _)
              select (JsonRecords.TextOf(field.GetProperty("name")), field.GetProperty("value"))
        : [];

    /// <summary>Adds a row, and returns its number. Of two values with one name, the first counts.</summary>
    public int Add(IEnumerable<(string Name, JsonElement Value)> fields, string file, long line)
    {
        // The row is taken first, since a bad escape may end it early.
        int row = _rows++;
        try
        {
            foreach ((string name, JsonElement value) in fields.DistinctBy(field => field.Name))
            {
                if (!TryAdd(_fields[name], row, value, isInList: false))
                {
                    _misfits.Note(file, line, () => $"the field {Excerpt.Quoted(name)} is {Excerpt.Quoted(value.GetRawText())}, "
                        + "which is of another kind than its first value, or not finite");
                }

                SignalColumns.CheckCount(_fields.Count);
            }
        }
        catch (InvalidInputException fault)
        {
            throw FileFault.At(file, line, fault.Message);
        }

        return (long)_rows * _fields.Count <= FileLimits.SignalCells
            ? row
            : throw FileFault.At(file, line, Invariant($"the fields pass the limit of {FileLimits.SignalCells:N0}. Give fewer."));
    }

    public SignalColumns Build(WorkContext context)
    {
        _misfits.Report(context);
        return new(Array.FindAll(_fields.Build(_rows, context), column => column.Varies));
    }

    private bool TryAdd(SignalBuilder signal, int row, JsonElement value, bool isInList)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Null:
                return true;
            case JsonValueKind.True or JsonValueKind.False when !isInList:
                return signal.TryAdd(row, value.GetBoolean() ? 1 : 0);
            case JsonValueKind.Number when !isInList:
                return value.TryGetDouble(out double number) && double.IsFinite(number) && signal.TryAdd(row, number);
            case JsonValueKind.String when !isInList && signal.Kind is null or SignalKind.Date
                && NumberColumn.TryParseDate(value.GetString(), out DateTimeOffset time):
                return signal.TryAdd(row, NumberColumn.DaysOf(time), SignalKind.Date);
            case JsonValueKind.String or JsonValueKind.Number when JsonRecords.IdOf(value) is { } text:
                return _fields.TryAdd(signal, row, text);
            case JsonValueKind.Number:
                _fields.LeaveOut(signal.Name, "vectors");
                return true;
            case JsonValueKind.Array when !isInList:
                return value.EnumerateArray().All(one => TryAdd(signal, row, one, isInList: true));
            default:
                return false;
        }
    }
}
