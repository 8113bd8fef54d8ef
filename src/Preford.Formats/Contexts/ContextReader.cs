using Preford.Formats.Files;
using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Models;

namespace Preford.Formats.Contexts;

/// <summary>Reads a table that gives queries their context labels. An empty label is none.</summary>
internal static class ContextReader
{
    /// <summary>The labels, by query id.</summary>
    public static Dictionary<string, string> Read(string path, WorkContext context)
    {
        using var file = InputFile.Open(path);
        return Read(file, context);
    }

    public static Dictionary<string, string> Read(InputFile file, WorkContext context)
    {
        using var text = new TextInput(file, context);
        using var table = ColumnName.Open(text, "query,context", ColumnName.Query, ColumnName.Context);
        (int queries, int labels) = (ColumnName.Query.In(table), ColumnName.Context.In(table));
        var rows = new Dictionary<string, (string Label, long Line)>();
        var distinct = new HashSet<string>();
        while (table.MoveNext())
        {
            string query = table.Matched(table.Id(queries)).ToString(), label = FormulaGuard.Remove(table[labels]).ToString();
            if (label.Length == 0)
            {
                continue;
            }

            distinct.Add(label);
            CheckLimits(table, label, distinct.Count);
            if (!rows.TryAdd(query, (label, table.Line)) && rows[query] is var first && first.Label != label)
            {
                throw table.Fault($"the query {Excerpt.Quoted(query)} has the label {Excerpt.Quoted(label)}, but "
                    + Invariant($"{Excerpt.Quoted(first.Label)} on line {first.Line}. Give it one label."));
            }
        }

        LookalikeNames.Warn(text, [.. distinct], "labels");
        return rows.Count > 0
            ? rows.ToDictionary(row => row.Key, row => row.Value.Label)
            : throw text.Fault(table.Header.Line, "there are no labels under the header. Add a row for each labelled query.");
    }

    private static void CheckLimits(TableReader table, string label, int labels)
    {
        try
        {
            ContextLabels.Check(label);
            ContextLabels.CheckCount(labels);
        }
        catch (InvalidInputException fault)
        {
            throw table.Fault(fault.Message);
        }
    }
}
