using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Preford.Feedback;
using Preford.Formats.Files;
using Preford.Formats.Json;
using Preford.Formats.Text;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Formats.Clicks;

/// <summary>Joins Metarank's item, ranking and interaction events, which may come in any order.</summary>
/// <remarks>A page has its items' fields as they were at its time, so that a later price or rating cannot leak into it.</remarks>
internal sealed partial class MetarankLog(EntryCounter counter, IdPool ids, EventValues values, LogTimes times)
{
    private readonly MetarankCatalogue _catalogue = new();
    private readonly OrderedDictionary<string, Page> _pages = [];
    private readonly Dictionary<(string Page, string Item, string Type), (LoggedEvent, string, long)> _interactions = [];
    private readonly HashSet<string> _unusedFields = [];
    private readonly CountedWarning _faulty = new("Such events are left out");
    private readonly CountedWarning _otherTypes = new("Types without a value are left out", new Remedy.GiveValues("like=3"));
    private readonly CountedWarning _unplaced = new("Interactions that belong to no place of a ranking are left out");
    private readonly CountedWarning _tooLate = new("Such items have no fields on those pages");
    private MetarankFields? _ofHits;

    [GeneratedRegex("""
        "event"\s*:\s*"(?:item|metadata|user|ranking|interaction)"
        """)]
    private static partial Regex AnEvent { get; }

    /// <summary>Reads the file if it holds such events, and else leaves it unread.</summary>
    public bool TryRead(InputFile file, WorkContext context)
    {
        if (!JsonRecords.StartsLikeJson(file.Peek()) || !AnEvent.IsMatch(Encoding.UTF8.GetString(file.Peek())))
        {
            return false;
        }

        _ofHits ??= new(file.Name);
        JsonRecords.Read(file, context, (json, line) => Skip(line, Add(json, file.Name, line)), Skip);
        return true;

        void Skip(long line, string? problem)
        {
            if (problem is not null)
            {
                _faulty.Note(file.Name, line, () => problem);
            }
        }
    }

    /// <summary>Attaches the interactions and the items' fields to the rankings, and warns of all that was left out.</summary>
    public LoggedImpression[] Impressions(WorkContext context)
    {
        if (_ofHits is null)
        {
            return [];
        }

        foreach (((string id, string item, _), (LoggedEvent one, string file, long line)) in _interactions)
        {
            if (_pages.GetValueOrDefault(id) is { } page && page.Items.IndexOf(item) is >= 0 and int place)
            {
                page.Values[place] += one.Value;
                page.Events.Add(one);
            }
            else
            {
                _unplaced.Note(file, line, () => $"no ranking {Excerpt.Quoted(id)} shows {Excerpt.Quoted(item)}");
            }
        }

        (SignalColumns ofItems, SignalColumns ofHits) = (_catalogue.Build(context), _ofHits.Build(context));
        LoggedImpression[] impressions = [.. _pages.Select(page => ImpressionOf(page.Key, page.Value, ofHits, ofItems))];
        Array.ForEach([_faulty, _otherTypes, _unplaced, _tooLate], warning => warning.Report(context));
        if (_unusedFields.Count > 0)
        {
            context.Warn("Fields of users and of whole rankings tell no item from another, and are not used: "
                + $"{Words.Some([.. _unusedFields], 10, name => Excerpt.Quoted(name))}.");
        }

        return impressions;
    }

    private static string? IdAt(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement id)
        && JsonRecords.IdOf(id) is [_, ..] text
            ? text
            : null;

    private DateTimeOffset? TimeOf(JsonElement json, string file, long line) =>
        json.TryGetProperty("timestamp", out JsonElement time) ? times.Of(time, file, line) : null;

    private LoggedImpression ImpressionOf(string id, Page page, SignalColumns ofHits, SignalColumns ofItems)
    {
        int[] rows = Array.ConvertAll(page.Items, item => _catalogue.RowOf(item, page.Time));
        foreach (string early in page.Items.Where((item, place) => rows[place] < 0 && _catalogue.Has(item)))
        {
            _tooLate.Note(page.File, page.Line, () => $"{Excerpt.Quoted(early)} is shown before its first item event");
        }

        (SignalColumns Columns, int[])[] signals = [(ofHits, page.HitRows), (ofItems, rows)];
        return new(page.Query ?? id, page.Items, page.Values)
        {
            User = page.User,
            Time = page.Time,
            Events = page.Events,
            HasOwnId = page.Query is null,
            Signals = Array.FindAll(signals, table => table.Columns.Count > 0),
        };
    }

    /// <summary>Returns what is wrong with the event, if anything.</summary>
    private string? Add(JsonElement json, string file, long line)
    {
        counter.Add(1, file, line);
        switch (IdAt(json, "event"), IdAt(json, "item"))
        {
            case ("item" or "metadata", { } item):
                _catalogue.Add(ids.Of(item), TimeOf(json, file, line), json, file, line);
                return null;
            case ("user", _):
                _unusedFields.UnionWith(MetarankFields.Of(json).Select(field => field.Name));
                return null;
            case ("ranking", _):
                return AddRanking(json, file, line);
            case ("interaction", { } item) when IdAt(json, "type") is { } type:
                AddInteraction(IdAt(json, "ranking"), item, type, TimeOf(json, file, line), file, line);
                return null;
            default:
                return "the event is of no known kind, or lacks its item or its type";
        }
    }

    private void AddInteraction(string? ranking, string item, string type, DateTimeOffset? time, string file, long line)
    {
        if (values.Of(type) is not double value)
        {
            _otherTypes.Note(file, line, () => $"the type is {Excerpt.Quoted(type)}");
        }
        else if (ranking is null)
        {
            _unplaced.Note(file, line, () => "the interaction names no ranking");
        }
        else
        {
            // One that is sent twice counts once.
            _interactions.TryAdd(
                (ids.Of(ranking), ids.Of(item), ids.Of(EventType.Of(type))), (new(ids.Of(item), value, time), file, line));
        }
    }

    private string? AddRanking(JsonElement json, string file, long line)
    {
        bool hasList = json.TryGetProperty("items", out JsonElement list) && list.ValueKind == JsonValueKind.Array;
        JsonElement[] hits = hasList ? [.. list.EnumerateArray()] : [];
        if (IdAt(json, "id") is not { } id || hits.Length is 0 or > Limits.ShownItems || hits.Any(hit => IdAt(hit, "id") is null))
        {
            return Invariant($"the ranking lacks an id, or 1 to {Limits.ShownItems:N0} items with ids");
        }

        if (_pages.ContainsKey(id))
        {
            return $"an earlier ranking has the id {Excerpt.Quoted(id)}";
        }

        counter.Add(hits.Length, file, line);
        var byQuery =
            MetarankFields.Of(json).ToLookup(field => field.Name == "query" && JsonRecords.IdOf(field.Value) is [_, ..]);
        _unusedFields.UnionWith(byQuery[false].Select(field => field.Name));
        _pages[id] = new(
            Array.ConvertAll(hits, hit => ids.Of(IdAt(hit, "id"))),
            Array.ConvertAll(hits, LabelOf),
            Array.ConvertAll(hits, hit => _ofHits!.Add(FieldsOf(hit), file, line)),
            byQuery[true].Select(field => ids.Of(JsonRecords.IdOf(field.Value))).FirstOrDefault(),
            (IdAt(json, "user") ?? IdAt(json, "session")) is { } user ? ids.Of(user) : null,
            TimeOf(json, file, line),
            file,
            line);
        return null;

        // A label is feedback that the ranking brings along.
        static double LabelOf(JsonElement hit) =>
            hit.TryGetProperty("label", out JsonElement label) && Number.TryParse(JsonRecords.TextOf(label), out double value)
                ? Math.Clamp(value, 0, Limits.EventValue)
                : 0;

        static IEnumerable<(string, JsonElement)> FieldsOf(JsonElement hit) =>
            MetarankFields.Of(hit).Concat(hit.TryGetProperty("relevancy", out JsonElement score) ? [("relevancy", score)] : []);
    }

    private sealed record Page(
        string[] Items, double[] Values, int[] HitRows, string? Query, string? User, DateTimeOffset? Time, string File,
        long Line)
    {
        public List<LoggedEvent> Events { get; } = [];
    }
}
