using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Signals;

/// <summary>
/// One query's signals, as a JSON object by item. They are read straight into columns, since they can be most of a request.
/// </summary>
internal class ItemSignals
{
    private const int UsualItems = 256;

    private readonly List<(byte[] Name, SignalBuilder Signal)> _signals = [];
    private readonly Dictionary<string, int> _numbers = [];

    public List<string> Ids { get; } = new(UsualItems);

    public SignalTable ToTable() =>
        new(queries: null, Ids, [.. _signals.Select(one => one.Signal.Build(Ids.Count)).OfType<SignalColumn>()]);

    /// <summary>Other numbers are no ids: 7.0 and 1e21 have been through floating point, and may have lost digits.</summary>
    public static bool IsInteger(ReadOnlySpan<byte> number) => !number.ContainsAny(".eE"u8);

    protected static InvalidInputException Fault(string path, string problem) => new($"signals{path} {problem}");

    protected virtual void CheckId(string id)
    {
    }

    protected virtual void CheckSize(int items, int signals)
    {
    }

    private void ReadItem(ref Utf8JsonReader reader)
    {
        string id = reader.GetString()!;
        CheckId(id);
        Ids.Add(id);
        if (!reader.Read() || reader.TokenType is not (JsonTokenType.StartObject or JsonTokenType.Null))
        {
            throw Fault($".{Excerpt.Of(id)}", "is no object. Give one, as in {\"price\": 9.5}.");
        }

        // Items mostly list their signals in one order.
        bool isObject = reader.TokenType == JsonTokenType.StartObject;
        for (int next = 0; isObject && reader.Read() && reader.TokenType == JsonTokenType.PropertyName; next++)
        {
            next = next < _signals.Count && reader.ValueTextEquals(_signals[next].Name) ? next : NumberOf(reader.GetString()!);
            SignalBuilder signal = _signals[next].Signal;
            if (signal.LastRow == Ids.Count - 1 || !reader.Read() || !TryAdd(ref reader, signal))
            {
                throw Fault($".{Excerpt.Of(id)}.{signal.Name}", signal.Kind is { } kind
                    ? $"is not one {JsonNames.Of(kind)}, as that signal is elsewhere. Give it once, the same way for every item."
                    : "cannot be used. Give a finite number, true, false, a date, a string, a list of strings, or null.");
            }
        }

        CheckSize(Ids.Count, _signals.Count);
    }

    private int NumberOf(string name)
    {
        if (_numbers.TryAdd(name, _signals.Count))
        {
            SignalColumns.CheckCount(_numbers.Count);
            _signals.Add((Encoding.UTF8.GetBytes(name), new(name, capacity: UsualItems)));
        }

        return _numbers[name];
    }

    private bool TryAdd(ref Utf8JsonReader reader, SignalBuilder signal)
    {
        int row = Ids.Count - 1;
        switch (reader.TokenType)
        {
            case JsonTokenType.Number:
                return Number.TryParse(reader.ValueSpan, out double number) && signal.TryAdd(row, number);
            case JsonTokenType.True or JsonTokenType.False:
                return signal.TryAdd(row, reader.TokenType == JsonTokenType.True ? 1 : 0);
            case JsonTokenType.String:
                string text = reader.GetString()!;
                return text.Length == 0
                    || (signal.Kind != SignalKind.Category && NumberColumn.TryParseDate(text, out DateTimeOffset time)
                    ? signal.TryAdd(row, NumberColumn.DaysOf(time), SignalKind.Date)
                    : signal.TryAdd(row, text));
            case JsonTokenType.StartArray:
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    string? value = reader.TokenType switch
                    {
                        JsonTokenType.String => reader.GetString(),
                        JsonTokenType.Number when IsInteger(reader.ValueSpan) => Encoding.UTF8.GetString(reader.ValueSpan),
                        _ => null,
                    };
                    if (value is null || !signal.TryAdd(row, value))
                    {
                        return false;
                    }
                }

                return true;
            default:
                return reader.TokenType == JsonTokenType.Null;
        }
    }

    internal sealed class Converter<T> : JsonConverter<T>
        where T : ItemSignals, new()
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            T signals = reader.TokenType == JsonTokenType.StartObject ? new() : throw new JsonException();
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                signals.ReadItem(ref reader);
            }

            return signals;
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            throw new NotSupportedException("Signals are only read.");
    }
}
