namespace Preford.Feedback;

/// <summary>The types of events, whose names logs and clients spell in many ways.</summary>
internal static class EventType
{
    public const string Click = "CLICK";

    private static readonly HashSet<string> Clicks =
        [Click, "CLICKED", "CLICKTHROUGH", "ITEMCLICK", "RESULTCLICK", "PRODUCTCLICK", "HITCLICK"];

    /// <summary>The name that all spellings of one type share: its letters and digits, in capitals.</summary>
    public static string Of(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant() is var type && Clicks.Contains(type) ? Click
        : type == "" ? name
        : type;
}
