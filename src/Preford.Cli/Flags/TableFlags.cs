using System.CommandLine;
using Preford.Cli.Output;
using Preford.Formats.Tables;

namespace Preford.Cli.Flags;

/// <summary>The user's names for the columns and sheets of all the tables that a command reads.</summary>
internal sealed class TableFlags(Command command)
{
    private static readonly string[] Inputs =
        ["run", "qrels", "pairs", "clicks", "signals", "contexts", "votes", "feedback", "queries", "audit", "groups", "costs"];

    private readonly Option<string[]> _columns = command.List(
        "--columns", "ROLE=NAME,...", "Columns with other names, as in item=sku. Write qrels.item=sku for one input only.");

    private readonly Option<string[]> _sheets = command.Repeated(
        "--sheet", "NAME", "The sheet of a workbook that has several. Write qrels=NAME for one input only.");

    /// <summary>The arguments that give these inputs the same names in another command.</summary>
    public static string Repeat(ColumnMap map, params string[] inputs) => string.Concat(
        from entry in map.Entries
        where inputs.Any(entry.UsedBy.Contains)
        select entry.Role == ColumnMap.Sheet
            ? $" --sheet {Terminal.Quoted(entry.Input is null ? entry.Name : $"{entry.Input}={entry.Name}")}"
            : $" --columns {Terminal.Quoted($"{entry.Input}.{entry.Role}={entry.Name}".TrimStart('.'))}");

    public ColumnMap Read(ParseResult line) =>
        new([.. (line.GetValue(_columns) ?? []).Select(Column).Concat((line.GetValue(_sheets) ?? []).Select(Sheet))
            .DistinctBy(entry => (entry.Role, entry.Name, entry.Input))]);

    private static ColumnMap.Entry Column(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var name]
        && key.ToLowerInvariant().Split('.') is [.. var input, var role] && input.Length < 2 && input.All(Inputs.Contains)
            ? new(ColumnName.CheckRole(role), name, input.FirstOrDefault())
            : throw new InvalidInputException($"--columns has \"{text}\". Write ROLE=NAME, as in item=sku, or INPUT.ROLE=NAME, "
                + $"where INPUT is one of {string.Join(", ", Inputs)}.");

    private static ColumnMap.Entry Sheet(string text) => text.Split('=', 2) is [var input, var name] && Inputs.Contains(input)
        ? new(ColumnMap.Sheet, name, input)
        : new(ColumnMap.Sheet, text);
}
