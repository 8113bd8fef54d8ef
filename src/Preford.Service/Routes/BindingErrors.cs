using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http.Metadata;
using Preford.Formats.Text;
using Preford.Service.Contracts;

namespace Preford.Service.Routes;

/// <summary>Says why a body or a parameter could not be read. The framework's own messages name .NET types.</summary>
internal static class BindingErrors
{
    public static string OfBody(JsonException fault, ReadOnlySpan<byte> json, Type type)
    {
        try
        {
            using var document = JsonDocument.Parse(json.ToArray());
            return Find(document.RootElement, type, path: "") ?? $"The body cannot be read at {fault.Path}.";
        }
        catch (JsonException syntax)
        {
            return Invariant($"The body is not JSON: line {syntax.LineNumber + 1}, byte {syntax.BytePositionInLine + 1} ")
                + $"is {Found(syntax, json)}. Give one whole object, with no comments, trailing commas or NaN.";
        }
        catch (InvalidOperationException)
        {
            return "The body has half of a surrogate pair. Cut text only between whole characters.";
        }
    }

    public static string? OfParameters(HttpContext context) => context.GetEndpoint()?.Metadata.OfType<IParameterBindingMetadata>()
        .Where(parameter => context.Request.Query.ContainsKey(parameter.Name))
        .Select(parameter =>
            FindInParameter(parameter.Name, $"{context.Request.Query[parameter.Name]}", parameter.ParameterInfo.ParameterType))
        .FirstOrDefault(fault => fault is not null);

    private static string? FindInParameter(string name, string text, Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        bool fits = Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => bool.TryParse(text, out _),
            TypeCode.Int32 => int.TryParse(text, CultureInfo.InvariantCulture, out _),
            TypeCode.Int64 => long.TryParse(text, CultureInfo.InvariantCulture, out _),
            _ => true,
        };
        return fits ? null : $"{name} is {Excerpt.Quoted(text)}. Give {Expected(WireJson.Options.GetTypeInfo(type))}.";
    }

    private static string Found(JsonException syntax, ReadOnlySpan<byte> json)
    {
        for (long line = 0; line < syntax.LineNumber; line++)
        {
            json = json[(json.IndexOf((byte)'\n') + 1)..];
        }

        ReadOnlySpan<byte> rest = json[(int)Math.Min(syntax.BytePositionInLine ?? 0, json.Length)..];
        return rest.IsEmpty ? "its end" : $"at {Excerpt.Quoted(rest)}";
    }

    /// <summary>The first place where a value does not fit its type.</summary>
    private static string? Find(JsonElement value, Type type, string path)
    {
        if (value.ValueKind == JsonValueKind.Null
            && (!type.IsValueType || type == typeof(ItemId) || Nullable.GetUnderlyingType(type) is not null))
        {
            return null;
        }

        JsonTypeInfo shape = WireJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
        return (shape.Kind, value.ValueKind) switch
        {
            (JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary, JsonValueKind.Object) => FindInMembers(value, shape, path),
            (JsonTypeInfoKind.Enumerable, JsonValueKind.Array) => value.EnumerateArray()
                .Select((element, index) => Find(element, shape.ElementType!, Invariant($"{path}[{index}]")))
                .FirstOrDefault(found => found is not null),
            (JsonTypeInfoKind.None, _) when Fits(value, shape.Type) => null,
            _ => $"{(path is "" ? "The body" : path)} is {Shown(value.GetRawText())}. Give {Expected(shape)}.",
        };
    }

    private static string? FindInMembers(JsonElement value, JsonTypeInfo shape, string path)
    {
        HashSet<string> seen = [];
        foreach (JsonProperty member in value.EnumerateObject())
        {
            string place = path is "" ? Shown(member.Name) : $"{path}.{Shown(member.Name)}";
            Type? type = shape.ElementType ?? shape.Properties.FirstOrDefault(known => known.Name == member.Name)?.PropertyType;
            string? found = type is null
                ? shape.UnmappedMemberHandling is null
                    ? null
                    : $"There is no member {place}. Use {string.Join(", ", shape.Properties.Select(known => known.Name))}."
                : seen.Add(member.Name) ? Find(member.Value, type, place) : $"{place} is given twice. Give it once.";
            if (found is not null)
            {
                return found;
            }
        }

        return null;
    }

    private static bool Fits(JsonElement value, Type type) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString() is { } text
            && (type == typeof(string) || type == typeof(ItemId)
                || (type.IsEnum && Enum.GetNames(type).Contains(text, StringComparer.OrdinalIgnoreCase))),
        JsonValueKind.Number => type == typeof(double)
            || (type == typeof(ItemId) && ItemId.IsInteger(JsonMarshal.GetRawUtf8Value(value)))
            || (type == typeof(int) && value.TryGetInt32(out _)) || (type == typeof(long) && value.TryGetInt64(out _)),
        JsonValueKind.Object => type == typeof(GivenSignals),
        JsonValueKind.True or JsonValueKind.False => type == typeof(bool),
        _ => false,
    };

    private static string Expected(JsonTypeInfo shape) => shape switch
    {
        { Kind: JsonTypeInfoKind.Object } => $"an object with {string.Join(", ", shape.Properties.Select(known => known.Name))}",
        { Kind: JsonTypeInfoKind.Dictionary } => "an object",
        { Kind: JsonTypeInfoKind.Enumerable } => "an array",
        { Type.IsEnum: true } =>
            $"one of {string.Join(", ", Enum.GetNames(shape.Type).Select(JsonNamingPolicy.CamelCase.ConvertName))}",
        _ when shape.Type == typeof(GivenSignals) => "an object of items, as in {\"a\": {\"price\": 9.5}}",
        _ when shape.Type == typeof(ItemId) => "a string, or an integer in plain digits",
        _ => Type.GetTypeCode(shape.Type) switch
        {
            TypeCode.String => "a string, in quotes",
            TypeCode.Boolean => "true or false",
            TypeCode.Double => "a number",
            _ => "a whole number within the limits",
        },
    };

    private static string Shown(string text) => Excerpt.Of(System.Text.Encoding.UTF8.GetBytes(text));
}
