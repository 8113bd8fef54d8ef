using System.Text.RegularExpressions;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Signals;

/// <summary>What the text of a cell says as a signal's value.</summary>
internal static partial class SignalCells
{
    private static readonly HashSet<string> Gaps =
        new(["NA", "N/A", "#N/A", "null", "None", "NaT", "-", "\\N"], StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> NonFinite = new(
        ["NaN", "inf", "+inf", "-inf", "Infinity", "+Infinity", "-Infinity", "∞", "-∞", "#DIV/0!", "#NUM!", "#VALUE!"],
        StringComparer.OrdinalIgnoreCase);

    private static readonly Dictionary<string, double> Flags =
        new(StringComparer.OrdinalIgnoreCase) { ["true"] = 1, ["yes"] = 1, ["false"] = 0, ["no"] = 0 };

    // These two are meant as a date and a number, and so are refused if they cannot be read as one.
    [GeneratedRegex(@"\A(?:\d{4}[-/]\d\d?[-/]\d\d?|\d\d?([-/.])\d\d?\1(?:\d{4}|\d\d))(?:[ T]\d.*)?\z")]
    private static partial Regex LikeDate { get; }

    [GeneratedRegex(@"\A[-+]?\p{Sc}?\s?[-+]?\d[\d.,'\s]*(?:[eE][-+]?\d+)?[\p{Sc}%]?\z")]
    private static partial Regex LikeNumber { get; }

    /// <summary>As brand_id, brandId or zip. Their numbers are names, and have no order.</summary>
    [GeneratedRegex(@"(?:[a-z]I[dD]s?|(?i:(?:\A|[ _.-])(?:ids?|code|zip)))\z")]
    private static partial Regex NameOfIds { get; }

    /// <summary>Whether it says that a number or a date is missing.</summary>
    public static bool IsGap(ReadOnlySpan<char> cell) => Gaps.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell);

    public static bool IsNonFinite(ReadOnlySpan<char> cell) => NonFinite.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell);

    public static bool TryParseFlag(ReadOnlySpan<char> cell, out double value) =>
        Flags.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out value);

    /// <summary>Reads a date as its days, or else a number or a flag.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, SignalKind kind, out double value)
    {
        if (kind != SignalKind.Date)
        {
            return NumberReader.TryParse(cell, out value) || TryParseFlag(cell, out value);
        }

        bool isDate = NumberColumn.TryParseDate(cell, out DateTimeOffset time);
        value = NumberColumn.DaysOf(time);
        return isDate;
    }

    /// <summary>What a message says that a number or a date must be.</summary>
    public static string FormOf(SignalKind kind) => kind == SignalKind.Date
        ? "a date, written as 2025-01-31 or 2025-01-31T09:30:00Z"
        : "a finite number, written as 12 or 0.5, with no unit and no mark between thousands";

    /// <summary>Whether a value of a cell is a fraction in a list, as those of an embedding are.</summary>
    public static bool IsOfVector(string value, string cell, bool isList) =>
        (isList || cell.StartsWith('[')) && value.Contains('.') && NumberReader.IsNumber(value);

    /// <summary>The kind that a signal's name settles, if it does.</summary>
    public static SignalKind? KindOfName(string name) => NameOfIds.IsMatch(name) ? SignalKind.Category : null;

    /// <summary>The kind that half or more of some cells have, and else a category.</summary>
    public static SignalKind KindOf(IEnumerable<string> cells)
    {
        SignalKind[] kinds = [.. cells.Where(cell => !IsGap(cell)).Select(KindOf)];
        return new[] { SignalKind.Number, SignalKind.Date, SignalKind.Category }
            .First(kind => kind == SignalKind.Category || 2 * kinds.Count(kind) >= kinds.Length);
    }

    /// <summary>The values of <c>a|b</c>, of <c>a;b</c>, or of a list as JSON, Python and PostgreSQL write one.</summary>
    public static IEnumerable<string> ValuesOf(string cell) =>
        cell is ['[', .., ']'] or ['{', .., '}']
            ? ListValue().Matches(cell[1..^1]).Select(value => Unescaped(value.Groups["value"].Value))
            : cell.Split(['|', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static SignalKind KindOf(string cell) =>
        LikeDate.IsMatch(cell) ? SignalKind.Date
        : NumberReader.IsNumber(cell) || TryParseFlag(cell, out _) || IsNonFinite(cell) || LikeNumber.IsMatch(cell)
            ? SignalKind.Number
        : SignalKind.Category;

    private static string Unescaped(string value) => Escape().Replace(value, escape => escape.Length == 2
        ? escape.Value[1..]
        : ((char)Convert.ToUInt16(escape.Value[2..], fromBase: 16)).ToString());

    [GeneratedRegex("""
        "(?<value>(?:[^"\\]|\\.)*)"|'(?<value>(?:[^'\\]|\\.)*)'|(?<value>[^,\s](?:[^,]*[^,\s])?)
        """, RegexOptions.NonBacktracking)]
    private static partial Regex ListValue();

    [GeneratedRegex(@"\\(?:u[0-9a-fA-F]{4}|.)")]
    private static partial Regex Escape();
}
