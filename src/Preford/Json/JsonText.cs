using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Preford;

/// <summary>Writes JSON for people to read: indented, with letters of any script as they are.</summary>
internal static class JsonText
{
    private static readonly JsonWriterOptions Options = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = NewEncoder(),
    };

    /// <summary>One object, with a final newline.</summary>
    public static string Object(Action<Utf8JsonWriter> writeMembers) => Of(json =>
    {
        json.WriteStartObject();
        writeMembers(json);
        json.WriteEndObject();
    });

    /// <summary>One value, with a final newline.</summary>
    public static string Of(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    public static void WriteObject(this Utf8JsonWriter json, string name, Action writeMembers)
    {
        json.WriteStartObject(name);
        writeMembers();
        json.WriteEndObject();
    }

    /// <summary>An object for each key, in byte order, if there are any.</summary>
    public static void WriteByName<T>(
        this Utf8JsonWriter json, string name, IReadOnlyDictionary<string, T> values, Action<T> writeMembers)
    {
        if (values.Count > 0)
        {
            json.WriteStartObject(name);
            foreach (string key in values.Keys.Order(ByteOrder.Instance))
            {
                json.WriteObject(key, () => writeMembers(values[key]));
            }

            json.WriteEndObject();
        }
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, double>> numbers)
    {
        json.WriteStartObject(name);
        foreach ((string key, double value) in numbers)
        {
            json.WriteNumber(key, value);
        }

        json.WriteEndObject();
    }

    /// <summary>An array of numbers on one line, for those that are too many to read anyway. They read back exactly.</summary>
    public static void WriteRow(this Utf8JsonWriter json, string name, double[] numbers)
    {
        json.WritePropertyName(name);
        json.WriteRow(numbers);
    }

    public static void WriteRow(this Utf8JsonWriter json, double[] numbers) =>
        json.WriteRawValue($"[{string.Join(',', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)))}]");

    private static JavaScriptEncoder NewEncoder()
    {
        var letters = new TextEncoderSettings(UnicodeRanges.All);
        letters.ForbidCharacters(Printable.Controls);
        return JavaScriptEncoder.Create(letters);
    }
}

/// <summary>Enum values as they are spelt in JSON.</summary>
internal static class JsonNames
{
    public static string Of<TEnum>(TEnum value)
        where TEnum : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static string[] Of<TEnum>()
        where TEnum : struct, Enum => Array.ConvertAll(Enum.GetValues<TEnum>(), Of);
}
