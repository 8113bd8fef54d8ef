using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats.Clicks;

/// <summary>The items of one impression, by their positions as written, which may start at 0 or 1.</summary>
internal sealed class ShownRows(string query, string file, long line)
{
    private readonly List<(string? Item, double Value)> _rows = [];

    public string? Text { get; set; }

    public string? User { get; set; }

    public DateTimeOffset? Time { get; set; }

    public IReadOnlyList<LoggedEvent>? Events { get; set; }

    /// <summary>One more than the highest position.</summary>
    public int End => _rows.Count;

    /// <summary>Positions start at 0 if any of the lists has a 0. It warns of gaps.</summary>
    public static LoggedImpression[] ToImpressions(IReadOnlyList<ShownRows> lists, WorkContext context)
    {
        int first = lists.Any(list => list.ItemAt(0) is not null) ? 0 : 1;
        var gaps = new CountedWarning("Such impressions are read as if an unknown item stood there, and was not clicked");
        LoggedImpression[] impressions = [.. lists.Select(list => list.From(first, gaps))];
        gaps.Report(context);
        return impressions;
    }

    public string? ItemAt(int position) => position < _rows.Count ? _rows[position].Item : null;

    /// <summary>Returns how many places that added.</summary>
    public int Put(int position, string item, double value)
    {
        int added = Math.Max(0, position + 1 - _rows.Count);
        _rows.AddRange(Enumerable.Repeat<(string?, double)>(default, added));
        _rows[position] = (item, value);
        return added;
    }

    /// <summary>Adds an event's value to the item's first place, if it has one.</summary>
    public bool Credit(string item, double value)
    {
        int position = _rows.FindIndex(row => row.Item == item);
        if (position >= 0)
        {
            _rows[position] = (item, _rows[position].Value + value);
        }

        return position >= 0;
    }

    private LoggedImpression From(int first, CountedWarning gaps)
    {
        if (_rows.FindIndex(first, row => row.Item is null) is >= 0 and int gap)
        {
            gaps.Note(file, line, () => Invariant($"the impression has no row for position {gap}"));
        }

        var shown = _rows.Skip(first);
        return new(query, [.. shown.Select(row => row.Item)], [.. shown.Select(row => row.Value)], Text)
        {
            User = User,
            Time = Time,
            Events = Events,
        };
    }
}
