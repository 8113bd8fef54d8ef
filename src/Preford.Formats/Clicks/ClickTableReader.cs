using Preford.Feedback;
using Preford.Formats.Signals;
using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats.Clicks;

/// <summary>Reads a table with a row for each item that was shown. A few faulty rows are left out, and counted.</summary>
/// <remarks>Among the rows of one query and one session, a position that comes again starts the next impression.</remarks>
internal static class ClickTableReader
{
    /// <summary>The column whose number is added to a row's value as it is.</summary>
    public const string ValueColumn = "event_value";

    // With more faulty rows than one in so many, it is the table that is wrong.
    private const int RowsForFault = 10;
    private const int RowsToJudgeBy = 10_000;

    public static LoggedImpression[] Read(
        TextInput text, EntryCounter counter, IdPool ids, EventValues values, LogTimes times, WorkContext context)
    {
        using var table = ColumnName.Open(
            text, "query,item,position,clicked", ColumnName.Query, ColumnName.Item, ColumnName.Position, ColumnName.Clicked);
        var (query, item, position, clicked) = (
            ColumnName.Query.In(table), ColumnName.Item.In(table), ColumnName.Position.In(table), ColumnName.Clicked.In(table));
        var (session, user, time) = (ColumnName.Impression.Find(table), ColumnName.User.Find(table), ColumnName.Time.Find(table));
        double ofClick = values.Of(EventType.Click)!.Value;
        (int Column, string Name, double Value)[] events =
        [
            .. from name in table.Header.Cells.Index()
               where name.Index != clicked && EventType.Of(name.Item) != EventType.Click
               let value = name.Item == ValueColumn ? 1 : values.Of(name.Item)
               where value is not null
               select (name.Index, Excerpt.Quoted(name.Item), value.Value),
        ];
        var lists = new List<ShownRows>();
        var latest = new Dictionary<(string Query, string Session), ShownRows>();
        (InvalidInputException? firstFault, long faults, long rows) = (null, 0, 0);
        while (!(rows > RowsToJudgeBy && HasManyFaults()) && table.MoveNext())
        {
            rows++;
            if (ReadRow() is not var (key, id, place, worth))
            {
                continue;
            }

            // A row that was left out leaves a gap, which the next impression's row must not fill.
            bool mustRise = faults > 0 && session is null;
            if (!latest.TryGetValue(key, out ShownRows? list) || list.ItemAt(place) is not null || (mustRise && place < list.End))
            {
                lists.Add(list = latest[key] = new(key.Query, text.Name, table.Line));
                list.User = user is int ofUser && !table[ofUser].IsEmpty ? ids.Of(table.Id(ofUser)) : null;
                list.Time = time is int ofTime ? times.Of(table[ofTime], text.Name, table.Line) : null;
            }

            counter.Add(list.Put(place, id, worth), text.Name, table.Line);
        }

        if (lists.Count == 0 || HasManyFaults())
        {
            throw firstFault ?? table.HeaderFault("there are no rows under the header. Add one for each item that was shown.");
        }

        if (firstFault is not null)
        {
            context.Warn(Invariant($"{firstFault.Message} Faulty rows are left out: {faults:N0} in all."));
        }

        return ShownRows.ToImpressions(lists, context);

        bool HasManyFaults() => faults > Math.Max(1, rows / RowsForFault);

        ((string Query, string Session), string, int, double)? ReadRow()
        {
            try
            {
                var key = (ids.Of(table.Id(query)), session is int column ? ids.Of(table.Id(column)) : "");
                (string id, int place) = (ids.Of(table.Id(item)), PositionIn(table, position));
                double worth = IsClicked(table, clicked) ? ofClick : 0;
                return (key, id, place, worth + events.Sum(type => type.Value * AmountIn(table, type.Column, type.Name)));
            }
            catch (InvalidInputException fault)
            {
                (firstFault, faults) = (firstFault ?? fault, faults + 1);
                return null;
            }
        }
    }

    private static int PositionIn(TableReader table, int column) =>
        NumberReader.IsNumber(table.Text(column))
        && table.Number(column, "the position") is >= 0 and <= Limits.ShownItems and double position && double.IsInteger(position)
            ? (int)position
            : throw table.Fault($"the position is {Excerpt.Quoted(table[column])}. "
                + Invariant($"Give a whole number from 1 to {Limits.ShownItems:N0}."));

    /// <summary>How often an event happened, or for how much.</summary>
    private static double AmountIn(TableReader table, int column, string name) =>
        table[column].IsEmpty || SignalCells.IsGap(table[column]) ? 0
        : SignalCells.TryParseFlag(table[column], out double flag) ? flag
        : table.Number(column, name, Limits.EventValue) is >= 0 and double amount ? amount
        : throw table.Fault($"{name} is {Excerpt.Quoted(table[column])}. Give 0 or more.");

    private static bool IsClicked(TableReader table, int column) => table.Text(column).ToString().ToUpperInvariant() switch
    {
        "1" or "1.0" or "1,0" or "TRUE" or "T" or "YES" or "Y" => true,
        "0" or "0.0" or "0,0" or "FALSE" or "F" or "NO" or "N" => false,
        _ => throw table.Fault(
            $"clicked is {Excerpt.Quoted(table[column])}. Give 1 or 0, with a row for each time that the item was shown."),
    };
}
