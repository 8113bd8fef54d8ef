using Preford.Formats.Files;
using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats.Pairs;

/// <summary>Reads a table with a row for each "this over that" of a query, and an optional weight.</summary>
internal static class PairReader
{
    public static List<NamedPair> Read(string path, WorkContext context)
    {
        using var file = InputFile.Open(path);
        return Read(file, context);
    }

    public static List<NamedPair> Read(InputFile file, WorkContext context)
    {
        using var text = new TextInput(file, context);
        using var table = ColumnName.Open(text, "query,winner,loser", ColumnName.Query, ColumnName.Winner, ColumnName.Loser);
        (int query, int winner, int loser) =
            (ColumnName.Query.In(table), ColumnName.Winner.In(table), ColumnName.Loser.In(table));
        int? weights = ColumnName.Weight.Find(table);
        var (ids, counter, pairs) = (new IdPool(), new EntryCounter(), new List<NamedPair>());
        var selfPairs = new CountedWarning("Such rows say nothing about the order, and are left out");
        while (table.MoveNext())
        {
            counter.Add(1, text.Name, table.Line);
            var pair = new NamedPair(
                ids.Of(table.Matched(table.Id(query))),
                ids.Of(table.Matched(table.Id(winner))),
                ids.Of(table.Matched(table.Id(loser))),
                weights is int column ? table.Weight(column) : 1);
            if (pair.Winner == pair.Loser)
            {
                selfPairs.Note(text.Name, table.Line, () => $"{Excerpt.Quoted(pair.Winner)} is compared with itself");
            }
            else
            {
                pairs.Add(pair);
            }
        }

        selfPairs.Report(context);
        return pairs.Count > 0
            ? pairs
            : throw text.Fault(table.Header.Line, "there are no pairs of two items under the header. Add a row for each.");
    }
}
