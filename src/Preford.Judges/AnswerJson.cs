using System.Globalization;
using System.Text.Json;
using Preford.Studies;

namespace Preford.Judges;

/// <summary>Reads <c>{"grade": 2}</c> or <c>{"winner": "left"}</c>. Other members are passed over.</summary>
internal static class AnswerJson
{
    /// <summary>Null if the text is not a JSON object. The answer is empty if the object holds none.</summary>
    public static Answer? Read(string text)
    {
        try
        {
            using var json = JsonDocument.Parse(text.TrimStart('\uFEFF'), new() { AllowDuplicateProperties = false });
            JsonElement root = json.RootElement;
            return root.ValueKind == JsonValueKind.Object
                ? new() { Grade = GradeOf(Member(root, "grade")), Winner = WinnerOf(Member(root, "winner")) }
                : null;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    public static double? GradeOf(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double grade)
        && Math.Abs(grade) <= Limits.Magnitude
            ? grade
            : null;

    public static Winner? WinnerOf(string? text) => text?.Trim().ToLowerInvariant() switch
    {
        "left" => Winner.Left,
        "right" => Winner.Right,
        "tie" => Winner.Tie,
        _ => null,
    };

    private static string? Member(JsonElement root, string name) => root.EnumerateObject()
        .Where(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        .Select(member => member.Value.ToString())
        .FirstOrDefault();
}
