using System.Text.Json;
using Preford.Rankings;

namespace Preford.Formats.Clicks;

/// <summary>The items of a Metarank log through time. An item event changes only the fields that it has.</summary>
internal sealed class MetarankCatalogue
{
    private readonly List<(string Item, DateTimeOffset Time, JsonElement Json, string File, long Line)> _events = [];
    private readonly Dictionary<string, List<(DateTimeOffset Time, int Row)>> _versions = [];

    public void Add(string item, DateTimeOffset? time, JsonElement json, string file, long line)
    {
        // Writing it finds a bad escape now, while the event can still be left out.
        _ = JsonText.Of(json.WriteTo);
        _events.Add((item, time ?? default, json.Clone(), file, line));
    }

    /// <summary>After the last event: a row for each version of each item.</summary>
    public SignalColumns Build(WorkContext context)
    {
        var rows = new MetarankFields(_events.FirstOrDefault().File);
        var latest = new Dictionary<string, (string Name, JsonElement Value)[]>();
        foreach ((string item, DateTimeOffset time, JsonElement json, string file, long line) in _events.OrderBy(one => one.Time))
        {
            latest[item] = [.. MetarankFields.Of(json).Concat(latest.GetValueOrDefault(item, [])).DistinctBy(one => one.Name)];
            (_versions.GetValueOrDefault(item) ?? (_versions[item] = [])).Add((time, rows.Add(latest[item], file, line)));
        }

        return rows.Build(context);
    }

    public bool Has(string item) => _versions.ContainsKey(item);

    /// <summary>The row of an item as it was at a time, or −1. Without a time, it is the latest.</summary>
    public int RowOf(string item, DateTimeOffset? time) =>
        _versions.GetValueOrDefault(item)?.FindLastIndex(version => !(version.Time > time)) is >= 0 and int found
            ? _versions[item][found].Row
            : -1;
}
