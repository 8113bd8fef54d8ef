using System.Text.Json;
using Preford.Formats.Files;
using Preford.Formats.Tables;

namespace Preford.Formats.Json;

/// <summary>Reads lists of values as a table's rows. The lists may follow each other, or stand in one list.</summary>
internal static class JsonLists
{
    private static readonly JsonReaderOptions Options = new() { AllowMultipleValues = true, AllowTrailingCommas = true };

    /// <summary>Whether a text starts with a list of values. A title or a name may start with a bracket too.</summary>
    public static bool Fits(ReadOnlySpan<byte> start)
    {
        var reader = new Utf8JsonReader(start, isFinalBlock: false, default);
        try
        {
            while (reader.Read() && reader.TokenType == JsonTokenType.StartArray)
            {
            }

            bool hasValue = reader.CurrentDepth > 0 && reader.TokenType is JsonTokenType.String or JsonTokenType.Number;
            while (hasValue && reader.TokenType != JsonTokenType.EndArray && reader.Read())
            {
            }

            var rest = start[(int)reader.BytesConsumed..].TrimStart(" \t\r\n"u8);
            return hasValue && reader.TokenType == JsonTokenType.EndArray
                && (reader.CurrentDepth > 0 || rest is [] or [(byte)'[', ..]);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    public static TableText Read(InputFile file, WorkContext context)
    {
        using MemoryStream whole = file.ReadAll(FileLimits.RecordBytes);
        var bytes = whole.GetBuffer().AsSpan(0, (int)whole.Length);
        var reader = new Utf8JsonReader(bytes, Options);
        var table = new TableText(file.Name);
        long line = 1;
        try
        {
            int outer = IsOneValue(bytes) ? bytes.IndexOf((byte)'[') : -1;
            for (int counted = 0; reader.Read();)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                line += bytes[counted..(int)reader.TokenStartIndex].Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                var ahead = reader;
                bool isOuter = reader.TokenType == JsonTokenType.EndArray
                    || (counted == outer && ahead.Read() && ahead.TokenType == JsonTokenType.StartArray);
                if (!isOuter)
                {
                    table.Add(line, CellsOf(JsonElement.ParseValue(ref reader)) ?? throw FileFault.At(
                        file.Name, line, "this is not a list of values. Give a list like [\"Fig\", \"Pear\"] for each row."));
                }
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw FileFault.At(
                file.Name,
                (fault as JsonException)?.LineNumber + 1 ?? line,
                "the JSON is damaged or cut short here. Give whole lists, in UTF-8.");
        }

        return table;
    }

    // In JSON Lines, a list of lists would be one ballot with ties, and not several ballots.
    private static bool IsOneValue(ReadOnlySpan<byte> bytes)
    {
        var reader = new Utf8JsonReader(bytes, Options);
        return reader.Read() && reader.TrySkip() && !reader.Read();
    }

    private static string[]? CellsOf(JsonElement row) =>
        row.ValueKind == JsonValueKind.Array && row.EnumerateArray().All(JsonTable.IsCell)
            ? [.. row.EnumerateArray().Select(JsonRecords.TextOf)]
            : null;
}
