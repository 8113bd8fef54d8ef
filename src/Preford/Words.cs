namespace Preford;

/// <summary>Numbers and lists, as messages and reports show them.</summary>
internal static class Words
{
    public const string SpellAlike = "Ids are compared as text, so spell them the same on both sides.";

    /// <summary>"1 query", "1,200 queries".</summary>
    public static string Count(long count, string one, string? many = null) =>
        Invariant($"{count:N0} {(count == 1 ? one : many ?? one + "s")}");

    public static string Queries(long count) => Count(count, "query", "queries");

    /// <summary>"a, b, c and 12 more".</summary>
    public static string Some<T>(IReadOnlyList<T> all, int most, Func<T, string> name) =>
        string.Join(", ", all.Take(most).Select(name)) + (all.Count > most ? Invariant($" and {all.Count - most:N0} more") : "");

    public static KeyNotFoundException NotFound(string what, string name, IReadOnlyList<string> known) =>
        new($"There is no {what} \"{name}\"." + (known.Count > 0 ? $" Give one of {Some(known, 30, one => one)}." : ""));

    public static string Signed(double value) => Invariant($"{value:+0.0000;-0.0000;0.0000}");

    public static string Percent(double fraction) => Invariant($"{fraction * 100:0}%");
}
