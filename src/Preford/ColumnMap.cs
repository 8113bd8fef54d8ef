namespace Preford;

/// <summary>A caller's own names for the columns of tables, and for the sheet of a workbook.</summary>
/// <remarks>Each table takes the names that it has, so one map serves tables whose names differ.</remarks>
/// <param name="Entries">All the names, for whichever input.</param>
/// <param name="Input">The input that is being read, such as "qrels".</param>
internal sealed record ColumnMap(IReadOnlyList<ColumnMap.Entry> Entries, string? Input = null)
{
    /// <summary>The role of an entry that names a sheet.</summary>
    public const string Sheet = "sheet";

    public static ColumnMap None { get; } = new([]);

    /// <summary>The entries that hold for this input. Those that name it replace the general ones of their role.</summary>
    public IEnumerable<Entry> Current => Entries.Where(entry => entry.Input is not null
        ? entry.Input == Input
        : !Entries.Any(own => own.Role == entry.Role && own.Input is not null && own.Input == Input));

    /// <summary>The same map with one more name for this input, which no table has to have.</summary>
    public ColumnMap With(string role, string name) =>
        this with { Entries = [.. Entries, new(role, name, Input) { UsedBy = { Input } }] };

    /// <summary>Call it once all is read: a misspelt name must not leave the usual column in use.</summary>
    public void ThrowIfUnused()
    {
        if (Entries.FirstOrDefault(entry => entry.UsedBy.Count == 0 && entry.Name.Length > 0) is { } unused)
        {
            throw new InvalidInputException(
                (unused.Role == Sheet
                    ? $"The sheet is said to be \"{unused.Name}\", but no workbook that is read has it."
                    : $"The {unused.Role} is said to be in the column \"{unused.Name}\", but no table that needs one has it.")
                + " Check the name, or leave it out.");
        }
    }

    /// <summary>One name. An empty one says that no column has the role.</summary>
    internal sealed record Entry(string Role, string Name, string? Input = null)
    {
        /// <summary>The inputs that took it.</summary>
        public HashSet<string?> UsedBy { get; } = [];
    }
}
