using Preford.Formats.Files;
using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats.Pairs;

/// <summary>Reads a table with a row for each "this over that" of a query, and an optional weight.</summary>
internal static class PairReader
{
    private static readonly ColumnName Winner = new("winner", "winner_id", "preferred", "better", "chosen", "positive");
    private static readonly ColumnName Loser = new("loser", "loser_id", "other", "worse", "rejected", "negative");
    private static readonly ColumnName Weight = new("weight", "weights", "count", "votes");

    public static List<NamedPair> Read(string path, WorkContext context)
    {
        using var file = InputFile.Open(path);
        return Read(file, context);
    }

    public static List<NamedPair> Read(InputFile file, WorkContext context)
    {
        using var text = new TextInput(file, context);
        using var table = ColumnName.Open(text, "query,winner,loser", ColumnName.Query, Winner, Loser);
        (int query, int winner, int loser) = (ColumnName.Query.In(table), Winner.In(table), Loser.In(table));
        int? weights = Weight.Find(table);
        var (ids, counter, pairs) = (new IdPool(), new EntryCounter(), new List<NamedPair>());
        var selfPairs = new CountedWarning("Such rows say nothing about the order, and are left out");
        while (table.MoveNext())
        {
            counter.Add(1, text.Name, table.Line);
            var pair = new NamedPair(
                ids.Of(table.Text(query)),
                ids.Of(table.Text(winner)),
                ids.Of(table.Text(loser)),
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
