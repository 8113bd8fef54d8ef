using System.Text.Json;
using Preford.Formats.Files;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.Json;

/// <summary>Reads JSON records as a table, with a column for each key that any of them has.</summary>
/// <remarks>An object <c>a</c> gives the columns <c>a.key</c>, and a list gives <c>a 1</c>, <c>a 2</c> and so on.</remarks>
internal sealed class JsonTable(string file)
{
    private readonly TableText _table = new(file);
    private readonly OrderedDictionary<string, string?> _row = [];

    /// <summary>Whether a text starts with records. A title, or a line of metadata above ballots, may look like one.</summary>
    public static bool Fits(ReadOnlySpan<byte> start)
    {
        var inside = start.TrimStart("[ \t\r\n"u8);
        if (inside is not [(byte)'{', .. var rest] || rest.TrimStart(" \t\r\n"u8) is not [(byte)'"', ..])
        {
            return false;
        }

        var reader = new Utf8JsonReader(inside, isFinalBlock: false, default);
        try
        {
            return !(reader.Read() && reader.TrySkip())
                || inside[(int)reader.BytesConsumed..].TrimStart(" \t\r\n"u8) is [] or [(byte)'{' or (byte)',' or (byte)']', ..];
        }
        catch (JsonException)
        {
            // The damage is reported when the file is read.
            return true;
        }
    }

    public static TableText Read(InputFile file, WorkContext context)
    {
        var reader = new JsonTable(file.Name);
        JsonRows.Read(file, context, reader.Add);
        reader._table.Header = [.. reader._row.Keys];
        return reader._table;
    }

    private void Add(JsonElement record, long line)
    {
        for (int column = 0; column < _row.Count; column++)
        {
            _row.SetAt(column, null);
        }

        Put("", record, line);
        _table.Add(line, _row.Values);
    }

    private void Put(string name, JsonElement value, long line)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (JsonProperty member in value.EnumerateObject())
                {
                    Put(name.Length == 0 ? member.Name : $"{name}.{member.Name}", member.Value, line);
                }

                break;
            case JsonValueKind.Array when value.EnumerateArray().Any(IsCell)
                && value.EnumerateArray().Any(one => one.ValueKind == JsonValueKind.Array):
                throw FileFault.At(file, line, $"the list under {Excerpt.Quoted(name)} mixes values and lists. "
                    + "Write a ballot with ties as one text, like \"Fig = Pear > Plum\".");
            case JsonValueKind.Array:
                // A list of objects, such as a conversation, is no part of a table's row.
                foreach ((int place, JsonElement one) in value.EnumerateArray().Index().Where(each => IsCell(each.Item)))
                {
                    string column = Invariant($"{name} {place + 1}");
                    _table.Lists.TryAdd(column, name);
                    Put(column, one, line);
                }

                break;
            default:
                _row[name] = _row.GetValueOrDefault(name) is null
                    ? JsonRecords.TextOf(value)
                    : throw FileFault.At(file, line, $"the key {Excerpt.Quoted(name)} comes twice. Keep one of them.");
                if (_row.Count > FileLimits.JsonColumns)
                {
                    throw FileFault.At(file, line, Invariant(
                        $"the records have more than the limit of {FileLimits.JsonColumns:N0} keys. Keep the needed ones."));
                }

                break;
        }
    }

    public static bool IsCell(JsonElement value) => value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);
}
