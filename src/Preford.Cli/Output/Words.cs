namespace Preford.Cli.Output;

/// <summary>Numbers and users' text, as reports show them.</summary>
internal static class Words
{
    /// <summary>"1 query", "1,200 queries".</summary>
    public static string Count(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    public static string Queries(long count) => Count(count, "query", "queries");

    /// <summary>"a, b, c and 12 more".</summary>
    public static string Some<T>(IReadOnlyList<T> all, int most, Func<T, string> name) =>
        string.Join(", ", all.Take(most).Select(name)) + (all.Count > most ? $" and {all.Count - most:N0} more" : "");

    public static string Signed(double value) => $"{value:+0.0000;-0.0000;0.0000}";

    public static string Percent(double fraction) => $"{fraction * 100:0}%";

    /// <summary>Spells out control characters, so that an id cannot send commands to the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? $"\\x{(int)c:x2}" : c.ToString())) : text;

    /// <summary>An argument as it could be typed into a shell.</summary>
    public static string Quoted(string argument) => argument.All(c => char.IsLetterOrDigit(c) || "._-/:\\@+=,".Contains(c))
        ? argument
        : $"'{Printable(argument).Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
