using System.Globalization;
using System.Text.Json;
using Preford.Formats.Json;

namespace Preford.Formats.Clicks;

/// <summary>A query or an event of User Behavior Insights, and where it stands. A value of the wrong type is missing.</summary>
internal readonly record struct UbiRecord(JsonElement Json, string File, long Line)
{
    public const string QueryIdName = "query_id", ActionName = "action_name", TextName = "user_query";

    /// <summary>The schema's name, that of the plugin's versions 2.15 to 2.18, and that of OpenSearch's manual.</summary>
    public static readonly string[] HitsNames =
    [
        "query_response_hit_ids", "query_response_object_ids", "query_response_objects_ids",
        "query_response.query_response_object_ids",
    ];

    // The schema's place comes first. Generators and collectors use the others.
    private static readonly string[] ItemNames = ["event_attributes.object.object_id", "event_attributes.object_id", "object_id"];

    private static readonly string[] PositionNames =
    [
        "event_attributes.position.ordinal", "event_attributes.object.position.ordinal", "event_attributes.position",
        "event_attributes.rank", "position.ordinal", "position", "rank",
    ];

    public string? QueryId => IdOf(this[QueryIdName]);

    public string? Action => IdOf(this[ActionName]);

    public string? Text => IdOf(this[TextName]);

    public string? User => IdOf(this["user_id"]) ?? IdOf(this["client_id"]);

    public string? ObjectId => IdOf(First(ItemNames));

    public JsonElement? Hits => First(HitsNames);

    public int? Position =>
        First(PositionNames) is { } value
        && double.TryParse(JsonRecords.TextOf(value), NumberStyles.Float, CultureInfo.InvariantCulture, out double position)
        && position is >= 0 and <= Limits.ShownItems && double.IsInteger(position)
            ? (int)position
            : null;

    /// <summary>The member at a path, which may be nested or, as OpenSearch allows, one name with dots.</summary>
    public JsonElement? this[string path] => Member(Json, path);

    /// <summary>The ids of a list, which a table's cell holds as JSON or with commas between. Null if it is no list.</summary>
    public static string?[]? IdsOf(JsonElement list)
    {
        if (list.ValueKind == JsonValueKind.Array)
        {
            return [.. list.EnumerateArray().Select(hit => IdOf(hit))];
        }

        if (list.ValueKind != JsonValueKind.String)
        {
            return null;
        }

        string text = list.GetString()!.Trim();
        try
        {
            return text.StartsWith('[') ? IdsOf(JsonElement.Parse(text))
                : text.Length == 0 ? []
                : Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), id => id.Length == 0 ? null : id);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string? IdOf(JsonElement? value) => value is { } given && JsonRecords.IdOf(given) is [_, ..] id ? id : null;

    private static JsonElement? Member(JsonElement parent, ReadOnlySpan<char> path) =>
        parent.ValueKind != JsonValueKind.Object ? null
        : parent.TryGetProperty(path, out JsonElement value) ? value.ValueKind == JsonValueKind.Null ? null : value
        : path.IndexOf('.') is >= 0 and int dot && Member(parent, path[..dot]) is { } child ? Member(child, path[(dot + 1)..])
        : null;

    private JsonElement? First(string[] paths)
    {
        foreach (string path in paths)
        {
            if (this[path] is { } value)
            {
                return value;
            }
        }

        return null;
    }
}
