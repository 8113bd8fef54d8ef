using System.Text;
using System.Text.Json;
using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.Json;

/// <summary>Reads <c>{"query": {"item": number}}</c>. A key that comes again adds to the first, and never replaces it.</summary>
internal sealed class NestedJsonReader(EntrySink sink)
{
    public const string Shape = "{\"query\": {\"item\": number}}";

    private const int FrameColumns = 8;

    private static readonly JsonReaderOptions Options = new() { AllowMultipleValues = true, AllowTrailingCommas = true };

    private JsonReaderState _state = new(Options);
    private long _line = 1;
    private string _query = "";
    private char[] _key = [];
    private int _keyLength;

    private ReadOnlySpan<char> Key => _key.AsSpan(0, _keyLength);

    /// <summary>Whether the text starts with objects of numbers, which are read a token at a time, at any size.</summary>
    public static bool Fits(ReadOnlySpan<byte> start)
    {
        var reader = new Utf8JsonReader(start, isFinalBlock: false, new(Options));
        try
        {
            for (int keys = 0; reader.Read() && reader is not { CurrentDepth: 0, TokenType: JsonTokenType.EndObject };)
            {
                bool fits = (reader.TokenType, reader.CurrentDepth) switch
                {
                    (JsonTokenType.PropertyName, 1) => ++keys > FrameColumns || !NamesAColumn(reader.ValueSpan),
                    (JsonTokenType.PropertyName or JsonTokenType.EndObject, _) or (JsonTokenType.StartObject, < 2) => true,
                    (JsonTokenType.Number or JsonTokenType.Null, 2) => true,
                    (JsonTokenType.String, 2) => Number.TryParse(reader.ValueSpan, out _),
                    _ => false,
                };
                if (!fits)
                {
                    return false;
                }
            }
        }
        catch (JsonException)
        {
            // The damage is reported when the file is read.
        }

        return true;
    }

    public static void Read(InputFile file, EntrySink sink, WorkContext context)
    {
        var reader = new NestedJsonReader(sink);
        JsonBlocks.Read(file, context, reader.ReadBlock, () => sink.Fault(
            reader._line, Invariant($"a text is over the limit of {FileLimits.RecordBytes:N0} bytes. Check its quotes.")));
    }

    private static bool NamesAColumn(ReadOnlySpan<byte> key) =>
        ColumnName.Query.IsIn(new([Encoding.UTF8.GetString(key)], ColumnMap.None));

    private int ReadBlock(ReadOnlySpan<byte> block, bool isLast)
    {
        var reader = new Utf8JsonReader(block, isLast, _state);
        int counted = 0;
        try
        {
            while (reader.Read())
            {
                _line += block[counted..(int)reader.TokenStartIndex].Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                Take(reader);
            }
        }
        catch (JsonException fault)
        {
            var rest = block[(int)reader.BytesConsumed..].Trim(" \t\r\n"u8);
            rest = rest.IndexOfAny("\r\n"u8) is >= 0 and int end ? rest[..end] : rest;
            throw sink.Fault(fault.LineNumber + 1 ?? _line, rest.IsEmpty
                ? "the JSON is cut short. Copy or make it again."
                : $"the JSON is damaged or cut short near {Excerpt.Quoted(rest)}. Give {Shape}, with finite numbers.");
        }

        _state = reader.CurrentState;
        _line += block[counted..(int)reader.BytesConsumed].Count((byte)'\n');
        return (int)reader.BytesConsumed;
    }

    private void Take(in Utf8JsonReader token)
    {
        switch (token.TokenType, token.CurrentDepth)
        {
            case (JsonTokenType.PropertyName, _):
                ReadKey(token);
                break;
            case (JsonTokenType.StartObject, 1):
                StartQuery();
                break;
            case (JsonTokenType.StartObject, 0) or (JsonTokenType.EndObject, _):
                break;
            case (JsonTokenType.Number or JsonTokenType.String, 2) when Number.TryParse(token.ValueSpan, out double value):
                sink.Add(new(_line, _query, Key) { Value = value });
                break;
            case (JsonTokenType.Null, 2) when sink is JudgmentSink judgments:
                judgments.AddUnjudged(_line);
                break;
            default:
                string found = Excerpt.Quoted(token.ValueSpan);
                throw sink.Fault(_line, token.CurrentDepth switch
                {
                    0 => $"{found} stands where an object belongs. Give {Shape}.",
                    1 => $"the query {Excerpt.Quoted(Key)} has {found} in place of an object. Give {Shape}.",
                    _ => $"{sink.ValueName} of {Excerpt.Quoted(Key)} for query {Excerpt.Quoted(_query)} is {found}. "
                        + $"Give {Shape}, with finite numbers.",
                });
        }
    }

    // A data frame that was saved by columns has this shape too, with its rows' numbers for items.
    private void StartQuery()
    {
        var names = new PreviewRow(',', 1, 1, [_query, Key.ToString()]);
        if (ColumnName.Query.IsIn(names) && ColumnName.Item.IsIn(names))
        {
            throw sink.Fault(_line, $"{names} are names of columns, not queries. Save the table with orient=\"records\".");
        }

        _query = names.Cells[1];
    }

    private void ReadKey(in Utf8JsonReader token)
    {
        Buffers.Reserve(ref _key, Encoding.UTF8.GetMaxCharCount(token.ValueSpan.Length));
        try
        {
            _keyLength = token.CopyString(_key);
        }
        catch (InvalidOperationException)
        {
            throw sink.Fault(_line, $"the id {Excerpt.Quoted(token.ValueSpan)} is not valid text. Save the file as UTF-8.");
        }
    }
}
