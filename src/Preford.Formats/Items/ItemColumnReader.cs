using Preford.Formats.Files;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.Items;

/// <summary>Reads one fact about each item, such as its group, from a table of its own or from a column of a run.</summary>
internal static class ItemColumnReader
{
    /// <summary>An item whose cell is empty has no group.</summary>
    public static Dictionary<string, string> ReadGroups(IEnumerable<string> paths, WorkContext context) =>
        Read(paths, ColumnName.Group, (table, column) => table.Matched(table.Id(column)).ToString(), context);

    public static Dictionary<string, double> ReadCosts(IEnumerable<string> paths, WorkContext context) => Read(
        paths,
        ColumnName.Cost,
        (table, column) => table.Number(column, "the cost") is >= 0 and double cost
            ? cost
            : throw table.Fault($"the cost is {Excerpt.Quoted(table[column])}. Give a number of 0 or more."),
        context);

    /// <remarks>An item may have many rows, as in a run, which must agree.</remarks>
    private static Dictionary<string, T> Read<T>(
        IEnumerable<string> paths, ColumnName role, Func<TableReader, int, T> read, WorkContext context)
        where T : notnull
    {
        Dictionary<string, T> values = [];
        foreach (string path in paths)
        {
            using var file = InputFile.Open(path);
            using var text = new TextInput(file, context);
            using TableReader table = ColumnName.Open(text, $"item,{role.Role}", role);
            int column = role.In(table), items = ItemsBeside(table, role, column);
            while (table.MoveNext())
            {
                if (!table[column].IsEmpty)
                {
                    (string item, T value) = (table.Matched(table.Id(items)).ToString(), read(table, column));
                    if (!values.TryAdd(item, value) && !values[item].Equals(value))
                    {
                        throw table.Fault($"{Excerpt.Quoted(item)} has the {role.Role} {Excerpt.Quoted(table[column])}, but "
                            + Invariant($"{Excerpt.Quoted(Invariant($"{values[item]}"))} on an earlier line. Give it one."));
                    }
                }
            }

            if (values.Count == 0)
            {
                throw table.HeaderFault($"no row under the header has a {role.Role}. Add a row for each item.");
            }
        }

        return values;
    }

    // A column such as doc_id could have either role, so the one that is taken is set aside.
    private static int ItemsBeside(TableReader table, ColumnName role, int column)
    {
        ColumnMap map = table.Header.Map;
        PreviewRow rest = table.Header with { Map = map.With(role.Role, table.Header.Cells[column]) };
        return ColumnName.Item.Find(rest, table.HeaderFault) is int items && items != column
            ? items
            : throw ColumnName.Missing(rest, $"item,{role.Role}", table.HeaderFault, ColumnName.Item);
    }
}
