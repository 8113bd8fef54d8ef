using System.Text.Json;
using System.Text.Unicode;
using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Formats.Json;

/// <summary>Walks the objects of a JSON file, one in memory at a time. They may follow each other, or stand in arrays.</summary>
internal sealed class JsonRecords(InputFile file, Action<JsonElement, long> take, Action<long, string>? skip, int limit)
{
    private const string Damaged = "the JSON is damaged or cut short here";
    private const string NoCharacter = "the record has a \\u escape that is no character";

    private static readonly JsonReaderOptions Options = new() { AllowMultipleValues = true, AllowTrailingCommas = true };

    // Inside an array, there is no telling where the next record starts.
    private readonly bool _canResume = skip is not null && file.Peek().TrimStart(" \t\r\n"u8) is not [(byte)'[', ..];
    private JsonReaderState _state = new(Options);
    private long _line = 1;

    /// <summary>A table's title may start with a bracket too, but not with one that opens an object.</summary>
    public static bool StartsLikeJson(ReadOnlySpan<byte> start) =>
        start.TrimStart("[ \t\r\n"u8) is [(byte)'{' or (byte)']', ..];

    /// <summary>Hands over each object, with the line that it starts on.</summary>
    /// <remarks>If <c>skip</c> is given, it takes the line and the problem of each faulty record, and reading goes on.</remarks>
    public static void Read(
        InputFile file,
        WorkContext context,
        Action<JsonElement, long> take,
        Action<long, string>? skip = null,
        int limit = FileLimits.RecordBytes)
    {
        var records = new JsonRecords(file, take, skip, limit);
        JsonBlocks.Read(file, context, records.ReadBlock, records.TooLarge, limit);
    }

    /// <summary>A string, or an integer as it is written. Anything else is no id.</summary>
    public static string? IdOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Number when value.GetRawText() is var digits && !digits.ContainsAny('.', 'e', 'E') => digits,
        _ => null,
    };

    /// <summary>A value as a table's cell, where null is empty.</summary>
    public static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Null => "",
        _ => value.GetRawText(),
    };

    /// <summary>Text that escapes half of a surrogate pair parses, and is an invalid operation only when it is read.</summary>
    public static InvalidInputException BadEscape(string file, long line) =>
        FileFault.At(file, line, $"{NoCharacter}. Mend it, or leave the record out.");

    /// <summary>Reads the whole objects of a block, and returns how many bytes they took.</summary>
    private int ReadBlock(ReadOnlySpan<byte> block, bool isLast)
    {
        for (int used = 0; ;)
        {
            used += ReadToDamage(block[used..], isLast, out bool isDamaged);

            // After damage, the next record is the one that starts a line.
            int start = block.Length - block[used..].TrimStart(" \t\r\n"u8).Length;
            int length = isDamaged ? block[start..].IndexOf("\n{"u8) : -1;
            if (!isDamaged || (length < 0 && !isLast))
            {
                return used;
            }

            int end = length < 0 ? block.Length : start + length;
            skip!(_line + block[used..start].Count((byte)'\n'), Damaged);
            (_line, _state, used) = (_line + block[used..end].Count((byte)'\n'), new(Options), end);
            if (length < 0)
            {
                return used;
            }
        }
    }

    private int ReadToDamage(ReadOnlySpan<byte> block, bool isLast, out bool isDamaged)
    {
        var reader = new Utf8JsonReader(block, isLast, _state);
        int used = 0;
        isDamaged = false;
        try
        {
            while (reader.Read())
            {
                int start = (int)reader.TokenStartIndex;
                long line = _line + block[used..start].Count((byte)'\n');
                if (reader.TokenType is not (JsonTokenType.StartArray or JsonTokenType.EndArray))
                {
                    if (!JsonDocument.TryParseValue(ref reader, out JsonDocument? record))
                    {
                        break;
                    }

                    using (record)
                    {
                        Take(record.RootElement, block[start..(int)reader.BytesConsumed], line);
                    }
                }

                (used, _state) = ((int)reader.BytesConsumed, reader.CurrentState);
                _line = line + block[start..used].Count((byte)'\n');
            }
        }
        catch (JsonException) when (_canResume)
        {
            isDamaged = true;
        }
        catch (JsonException fault)
        {
            throw Fault(
                fault.LineNumber + 1 ?? _line,
                $"{Damaged}. Give one whole object on each line, or an array of objects, with finite numbers.");
        }

        return used;
    }

    private void Take(JsonElement record, ReadOnlySpan<byte> text, long line)
    {
        try
        {
            if (!Utf8.IsValid(text))
            {
                Reject(line, "the record is in another encoding than UTF-8", "Save the file as UTF-8.");
            }
            else if (record.ValueKind != JsonValueKind.Object)
            {
                Reject(line, $"{Excerpt.Quoted(text)} is not a record", "Give an object in its place.");
            }
            else
            {
                take(record, line);
            }
        }
        catch (InvalidOperationException)
        {
            (skip ?? throw BadEscape(file.Name, line))(line, NoCharacter);
        }
    }

    private void Reject(long line, string problem, string advice) =>
        (skip ?? throw Fault(line, $"{problem}. {advice}"))(line, problem);

    private InvalidInputException TooLarge() => Fault(
        _line, Invariant($"a record is over the limit of {limit:N0} bytes. Export the file as JSON Lines."));

    private InvalidInputException Fault(long line, string message) => FileFault.At(file.Name, line, message);
}
