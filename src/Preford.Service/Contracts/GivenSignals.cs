using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Service.Contracts;

/// <summary>
/// The signals of a request, by item. They are read straight into columns, since they can be most of its bytes.
/// </summary>
[JsonConverter(typeof(Converter))]
internal sealed class GivenSignals
{
    private const int UsualItems = 256;

    private readonly List<(byte[] Name, SignalBuilder Signal)> _signals = [];
    private readonly Dictionary<string, int> _numbers = [];

    public List<string> Ids { get; } = new(UsualItems);

    public SignalTable ToTable() =>
        new(queries: null, Ids, [.. _signals.Select(one => one.Signal.Build(Ids.Count)).OfType<SignalColumn>()]);

    private static InvalidInputException Fault(string path, string problem) => new($"signals{path} {problem}");

    private void ReadItem(ref Utf8JsonReader reader)
    {
        string id = reader.GetString()!;
        Expect.Id("A key of signals", id);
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

        if (Ids.Count > ServiceLimits.SignalItems || (long)Ids.Count * _signals.Count > ServiceLimits.SignalCells)
        {
            throw Fault("", Invariant($"has over {ServiceLimits.SignalItems:N0} items, or over {ServiceLimits.SignalCells:N0} ")
                + "items × signals. Give fewer.");
        }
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
                    bool isValue = reader.TokenType == JsonTokenType.String
                        || (reader.TokenType == JsonTokenType.Number && ItemId.IsInteger(reader.ValueSpan));
                    if (!isValue || !signal.TryAdd(row, ItemId.Read(ref reader)))
                    {
                        return false;
                    }
                }

                return true;
            default:
                return reader.TokenType == JsonTokenType.Null;
        }
    }

    internal sealed class Converter : JsonConverter<GivenSignals>
    {
        public override GivenSignals Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var signals = reader.TokenType == JsonTokenType.StartObject ? new GivenSignals() : throw new JsonException();
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                signals.ReadItem(ref reader);
            }

            return signals;
        }

        public override void Write(Utf8JsonWriter writer, GivenSignals value, JsonSerializerOptions options) =>
            throw new NotSupportedException("Signals are only read.");
    }
}
