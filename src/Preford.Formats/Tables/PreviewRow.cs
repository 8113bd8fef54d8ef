using Preford.Formats.Text;

namespace Preford.Formats.Tables;

/// <summary>One of a table's first rows, which may prove to be its header.</summary>
/// <param name="Separator">What it was split at.</param>
/// <param name="Line">The line that it starts on, from 1.</param>
/// <param name="LastLine">The line that it ends on.</param>
/// <param name="Cells">Its cells without quotes or padding, up to the last that is not empty.</param>
internal sealed record PreviewRow(char Separator, int Line, int LastLine, string[] Cells)
{
    /// <summary>The names of the columns, in a format that keeps them apart from the rows.</summary>
    public PreviewRow(string[] names, ColumnMap map)
        : this(',', 1, 1, names) => Map = map;

    /// <summary>The caller's own names for columns.</summary>
    public ColumnMap Map { get; init; } = ColumnMap.None;

    /// <summary>The cells, as a message lists them.</summary>
    public string Names => Words.Some(Cells, 30, cell => Excerpt.Quoted(cell));

    public bool Has(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            if (!ColumnsNamed(name).Any())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Names match in any letter case, and with spaces or hyphens for underscores.</summary>
    public IEnumerable<int> ColumnsNamed(string name) => Enumerable.Range(0, Cells.Length).Where(column =>
        Cells[column].Length == name.Length && Plain(Cells[column]).Equals(Plain(name), StringComparison.OrdinalIgnoreCase));

    /// <summary>The columns that have the name with its words run together or set apart, as docId has doc_id.</summary>
    public IEnumerable<int> ColumnsLike(string name) => Enumerable.Range(0, Cells.Length).Where(column =>
        Math.Abs(Cells[column].Length - name.Length) <= 2
        && Joined(Cells[column]).Equals(Joined(name), StringComparison.OrdinalIgnoreCase));

    /// <summary>The column of this name, if there is one.</summary>
    public int? ColumnOf(string name, Func<string, InvalidInputException> fault) => ColumnsNamed(name).ToArray() switch
    {
        [] => null,
        [int column] => column,
        _ => throw fault($"several columns are called \"{name}\". Keep one of them."),
    };

    public override string ToString() => Excerpt.Quoted(string.Join(Separator, Cells));

    private static string Joined(string name) => name.Length == 0 ? "" : name[0] + Plain(name[1..]).Replace("_", "");

    private static string Plain(string name) => name.Replace(' ', '_').Replace('-', '_');
}
