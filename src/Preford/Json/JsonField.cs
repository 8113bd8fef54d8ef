using System.Text.Json;

namespace Preford;

/// <summary>A value in a JSON document that knows its path, so that a fault in it can say where it is.</summary>
internal readonly struct JsonField(JsonElement element, string source, string path)
{
    private const int LongestQuote = 40;

    public JsonField this[string name] => Optional(name) ?? throw Fault($"has no \"{name}\"");

    /// <summary>Parses a document, and hands its root to <paramref name="read"/>.</summary>
    public static T Read<T>(string json, string source, Func<JsonField, T> read)
    {
        json = json.TrimStart('\uFEFF');
        if (string.IsNullOrWhiteSpace(json))
        {
            throw new InvalidInputException($"{source}: it is empty. Give a file that Preford wrote.");
        }

        try
        {
            using var document = JsonDocument.Parse(json, new() { AllowDuplicateProperties = false });
            return read(new(document.RootElement, source, ""));
        }
        catch (JsonException fault)
        {
            string line = fault.LineNumber is long number ? Invariant($":{number + 1}") : "";

            // What follows these words is meant for the parser's programmer.
            string cause = fault.Message.Split([" LineNumber:", " which is not supported"], StringSplitOptions.None)[0];
            throw new InvalidInputException(
                $"{source}{line}: this is not valid JSON. {cause.TrimEnd('.')}. Give a file that Preford wrote.", fault);
        }
        catch (Exception fault) when (fault is InvalidOperationException or (ArgumentException and not InvalidInputException))
        {
            // System.Text.Json reports half of a surrogate pair in these two ways.
            throw new InvalidInputException(
                $"{source}: the JSON holds text that is not valid Unicode. Give a file that Preford wrote.", fault);
        }
    }

    public JsonField? Optional(string name) =>
        Expect(JsonValueKind.Object, "an object").TryGetProperty(name, out JsonElement value) ? Child(value, name) : null;

    public JsonField[] Items()
    {
        JsonField parent = this;
        return [.. Expect(JsonValueKind.Array, "an array").EnumerateArray()
            .Select((item, at) => parent.Child(item, Invariant($"{at}")))];
    }

    public KeyValuePair<string, JsonField>[] Members()
    {
        JsonField parent = this;
        return
        [
            .. Expect(JsonValueKind.Object, "an object").EnumerateObject()
                .Select(member => KeyValuePair.Create(member.Name, parent.Child(member.Value, member.Name))),
        ];
    }

    /// <summary>Refuses other members, since a misspelt one would otherwise be ignored in silence.</summary>
    public void AllowOnly(params IEnumerable<string> names)
    {
        if (Members().Select(member => member.Key).Except(names).FirstOrDefault() is { } unknown)
        {
            throw Fault($"has a member \"{unknown}\", which is not one of {string.Join(", ", names)}");
        }
    }

    /// <summary>Refuses a document of another format, or of a version that is newer than this one.</summary>
    public void CheckHeader(string format, int version, string what, Remedy remedy)
    {
        if (Optional("format")?.Text() != format)
        {
            throw new InvalidInputException(Fault($"is not {what}", remedy.Text).Message) { Remedy = remedy };
        }

        if (this["version"].Whole(1, int.MaxValue) is long found && found > version)
        {
            throw this["version"].Fault(Invariant($"is {found}, and this Preford reads up to {version}"), "Upgrade Preford.");
        }
    }

    /// <summary>An array of just so many numbers.</summary>
    public double[] Numbers(int count, double min, double max)
    {
        string expected = Invariant($"an array of {count} numbers from {min} to {max}");
        double[] numbers =
        [
            .. Expect(JsonValueKind.Array, expected).EnumerateArray().Select(
                value => value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) ? number : double.NaN),
        ];
        return numbers.Length == count && numbers.All(
            number => number >= min && number <= max) ? numbers : throw Unexpected(expected);
    }

    /// <summary>An array of any length.</summary>
    public double[] Numbers(double min, double max) =>
        Numbers(Expect(JsonValueKind.Array, "an array of numbers").GetArrayLength(), min, max);

    public string Text() => Expect(JsonValueKind.String, "text").GetString()!;

    public double Number(double min, double max) =>
        Number(value => value >= min && value <= max, Invariant($"a number from {min} to {max}"));

    public double Number(Func<double, bool> isValid, string expected) =>
        Expect(JsonValueKind.Number, expected).TryGetDouble(out double value) && isValid(value)
            ? value
            : throw Unexpected(expected);

    public long Whole(long min, long max) =>
        (long)Number(
            value => double.IsInteger(value) && value >= min && value <= max,
            Invariant($"a whole number from {min} to {max}"));

    public TEnum OneOf<TEnum>()
        where TEnum : struct, Enum => OneOf(Enum.GetValues<TEnum>(), JsonNames.Of);

    /// <summary>The choice that this text names.</summary>
    public T OneOf<T>(IReadOnlyList<T> choices, Func<T, string> nameOf)
    {
        string[] names = [.. choices.Select(nameOf)];
        return Array.IndexOf(names, Text()) is >= 0 and int index
            ? choices[index]
            : throw Unexpected($"one of {string.Join(", ", names)}");
    }

    public InvalidInputException Unexpected(string expected)
    {
        string text = element.GetRawText().ReplaceLineEndings(" ");
        return Fault($"is {(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text)}, and must be {expected}");
    }

    public InvalidInputException Fault(string what, string remedy = "Correct it, or give a file that Preford wrote.") =>
        new($"{source}: {(path.Length > 0 ? path : "the JSON")} {what}. {remedy}");

    private JsonElement Expect(JsonValueKind kind, string expected) =>
        element.ValueKind == kind ? element : throw Unexpected(expected);

    private JsonField Child(JsonElement value, string name) => new(value, source, path.Length > 0 ? $"{path}.{name}" : name);
}
