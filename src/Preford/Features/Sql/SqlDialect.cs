namespace Preford.Features;

/// <summary>How one database spells the few things that standard SQL leaves open.</summary>
/// <param name="Name">Its name in flags.</param>
/// <param name="Least">The function for the smaller of two numbers.</param>
/// <param name="Greatest">That for the larger.</param>
/// <param name="ByteOrder">The collation that compares UTF-8 bytes.</param>
internal sealed record SqlDialect(string Name, string Least, string Greatest, string ByteOrder)
{
    public static SqlDialect Postgres { get; } = new("postgres", "least", "greatest", "\"C\"");

    public static SqlDialect Sqlite { get; } = new("sqlite", "min", "max", "BINARY");

    public static IReadOnlyList<SqlDialect> All { get; } = [Postgres, Sqlite];

    /// <summary>A literal that reads back exactly, and never divides as a whole number.</summary>
    public static string Number(double value) =>
        Invariant($"{value:R}") is var text && text.AsSpan().ContainsAny('.', 'E') ? text : $"{text}.0";

    /// <summary>A literal that is only ever text.</summary>
    /// <exception cref="InvalidInputException">No literal can hold the text.</exception>
    public string Text(string text)
    {
        string quoted = text.Contains('\0')
            ? throw new InvalidInputException($"SQL cannot hold the NUL character in \"{text}\". Rename it.")
            : $"'{text.Replace("'", "''")}'";

        // In a plain literal, a backslash depends on PostgreSQL's standard_conforming_strings.
        return this == Postgres && text.Contains('\\') ? $"E{quoted.Replace(@"\", @"\\")}" : quoted;
    }

    /// <summary>A column as a double. What is not finite becomes NULL, as NaN is in SQLite already.</summary>
    public string Double(string column) => this == Postgres
        ? $"nullif(nullif(nullif(CAST({column} AS double precision), 'NaN'), 'Infinity'), '-Infinity')"
        : $"nullif(nullif(CAST({column} AS double precision), 9e999), -9e999)";
}
