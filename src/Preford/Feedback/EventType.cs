namespace Preford.Feedback;

/// <summary>The types of events, whose names logs and clients spell in many ways.</summary>
internal static class EventType
{
    public const string Click = "CLICK";

    private static readonly HashSet<string> Clicks =
        [Click, "CLICKED", "CLICKTHROUGH", "ITEMCLICK", "RESULTCLICK", "PRODUCTCLICK", "HITCLICK"];

    /// <summary>The name that all spellings of one type share: its letters and digits, in capitals.</summary>
    /// <remarks>A click is known by its letters alone, so click_2 is one.</remarks>
    public static string Of(string name) =>
        Clicks.Contains(string.Concat(name.Where(char.IsLetter)).ToUpperInvariant()) ? Click
        : string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant() is [_, ..] type ? type
        : name;
}
