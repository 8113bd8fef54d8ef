using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats.Clicks;

/// <summary>Reads a table with a row for each item that was shown.</summary>
/// <remarks>Among the rows of one query and one session, a position that comes again starts the next impression.</remarks>
internal static class ClickTableReader
{
    private static readonly ColumnName Position = new("position", "rank", "pos");
    private static readonly ColumnName Clicked = new("clicked", "click", "is_click", "is_clicked", "clicks");
    private static readonly ColumnName Session = new("impression_id", "impression", "search_id", "session_id", "session");

    public static LoggedImpression[] Read(TextInput text, EntryCounter counter, IdPool ids, WorkContext context)
    {
        using var table = ColumnName.Open(
            text, "query,item,position,clicked", ColumnName.Query, ColumnName.Item, Position, Clicked);
        var (query, item, position, clicked) =
            (ColumnName.Query.In(table), ColumnName.Item.In(table), Position.In(table), Clicked.In(table));
        int? session = Session.Find(table);
        var lists = new List<ShownRows>();
        var latest = new Dictionary<(string Query, string Session), ShownRows>();
        while (table.MoveNext())
        {
            (string Query, string) key = (IdIn(query), session is int column ? IdIn(column) : "");
            int place = PositionIn(table, position);
            if (!latest.TryGetValue(key, out ShownRows? list) || list.Has(place))
            {
                lists.Add(list = latest[key] = new(key.Query, table.Line));
            }

            counter.Add(list.Put(place, IdIn(item), IsClicked(table, clicked)), text.Name, table.Line);
        }

        return lists.Count > 0
            ? Impressions(lists, text, context)
            : throw text.Fault(table.Header.Line, "there are no rows under the header. Add one for each item that was shown.");

        string IdIn(int column) => ids.Of(FormulaGuard.Remove(table.Text(column)));
    }

    private static LoggedImpression[] Impressions(List<ShownRows> lists, TextInput text, WorkContext context)
    {
        int first = lists.Exists(list => list.Has(0)) ? 0 : 1;
        var gaps = new CountedWarning("Such impressions are read as if an unknown item stood there, and was not clicked");
        var impressions = new LoggedImpression[lists.Count];
        foreach ((int number, ShownRows list) in lists.Index())
        {
            impressions[number] = list.From(first);
            if (impressions[number].Items.TakeWhile(item => item is not null).Count() is int gap
                && gap < impressions[number].Items.Count)
            {
                gaps.Note(text.Name, list.Line, () => Invariant($"the impression has no row for position {gap + first}"));
            }
        }

        gaps.Report(context);
        return impressions;
    }

    private static int PositionIn(TableReader table, int column) =>
        NumberReader.IsNumber(table.Text(column))
        && table.Number(column, "the position") is >= 0 and <= Limits.ShownItems and double position && double.IsInteger(position)
            ? (int)position
            : throw table.Fault($"the position is {Excerpt.Quoted(table[column])}. "
                + Invariant($"Give a whole number from 1 to {Limits.ShownItems:N0}."));

    private static bool IsClicked(TableReader table, int column) => table.Text(column).ToString().ToUpperInvariant() switch
    {
        "1" or "1.0" or "1,0" or "TRUE" or "T" or "YES" or "Y" => true,
        "0" or "0.0" or "0,0" or "FALSE" or "F" or "NO" or "N" => false,
        _ => throw table.Fault(
            $"clicked is {Excerpt.Quoted(table[column])}. Give 1 or 0, with a row for each time that the item was shown."),
    };

    /// <summary>The rows of one impression, by their positions as written.</summary>
    private sealed class ShownRows(string query, long line)
    {
        private readonly List<(string? Item, bool Clicked)> _rows = [];

        public long Line => line;

        public bool Has(int position) => position < _rows.Count && _rows[position].Item is not null;

        /// <summary>Returns how many places that added.</summary>
        public int Put(int position, string item, bool clicked)
        {
            int added = Math.Max(0, position + 1 - _rows.Count);
            _rows.AddRange(Enumerable.Repeat<(string?, bool)>(default, added));
            _rows[position] = (item, clicked);
            return added;
        }

        public LoggedImpression From(int first) =>
            new(query, [.. _rows.Skip(first).Select(row => row.Item)], [.. _rows.Skip(first).Select(row => row.Clicked)]);
    }
}
