using System.Text.Json;
using Preford.Feedback;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats.Clicks;

/// <summary>Joins the queries and the events of User Behavior Insights, which may come in any order.</summary>
/// <remarks>A query's hit list says what was shown. Without one, its impression events do. No record is an error.</remarks>
internal sealed class UbiLog(EntryCounter counter, IdPool ids, EventValues values, LogTimes times)
{
    // The keys under which an exported document, a search response or a batch holds its records.
    private static readonly string[] Wrappers = ["_source", "hits", "queries", "events"];
    private static readonly string[] BulkActions = ["index", "create"];

    private readonly OrderedDictionary<string, Search> _searches = [];
    private readonly List<(string Query, string Type, LoggedEvent Event, string File, long Line)> _clicks = [];
    private readonly CountedWarning _faulty = new("Such records are left out");
    private readonly CountedWarning _reused = new("Such ids are left out");
    private readonly CountedWarning _withoutHits = new("Queries that showed nothing are left out");
    private readonly CountedWarning _otherEvents = new("Events that are no impressions, and have no value, are left out");
    private readonly CountedWarning _overruled = new("Such queries are read from their hit lists alone");
    private readonly CountedWarning _unknownQueries = new("Clicks for unknown queries are left out");
    private readonly CountedWarning _ofReused = new("Clicks for such ids are left out");
    private readonly CountedWarning _notShown = new("Clicks on items that were not shown are left out");

    public void Skip(string file, long line, string problem) => _faulty.Note(file, line, () => problem);

    public void Add(UbiRecord record)
    {
        if (record.Action is { } action)
        {
            AddEvent(record, action);
        }
        else if (record[UbiRecord.QueryIdName] is not null || record.Hits is not null)
        {
            AddQuery(record);
        }
        else if (!Unwrap(record) && !BulkActions.Any(name => record[name] is { ValueKind: JsonValueKind.Object }))
        {
            Skip(record, "the record has neither a query_id nor an action_name");
        }
    }

    /// <summary>Attaches the clicks to their queries, and warns of all that was left out.</summary>
    public LoggedImpression[] Impressions(WorkContext context)
    {
        var placed = new HashSet<(string, string, string)>();
        foreach ((string query, string type, LoggedEvent one, string file, long line) in _clicks)
        {
            // An event that is sent twice counts once.
            Place(query, placed.Add((query, one.Item, type)) ? one : one with { Value = 0 }, file, line);
        }

        var (listed, seen) = (new List<LoggedImpression>(), new List<ShownRows>());
        foreach ((string id, Search search) in _searches)
        {
            if (search.Conflict is var (file, line))
            {
                _reused.Note(file, line, () => $"the query_id {Excerpt.Quoted(id)} is used for searches with other hits or "
                    + "another user_query, so its clicks cannot be placed");
            }
            else if (search.Hits is { } hits)
            {
                listed.Add(new(id, hits, search.Values, search.Text)
                {
                    User = search.User,
                    Time = search.Time,
                    Events = search.Credited,
                });
                if (search.Events is not null)
                {
                    _overruled.Note(search.File, search.Line, () => $"{Excerpt.Quoted(id)} has hits and impression events");
                }
            }
            else if (search.Events is { } events)
            {
                (events.Text, events.User, events.Time, events.Events) = (search.Text, search.User, search.Time, search.Credited);
                seen.Add(events);
            }
            else
            {
                _withoutHits.Note(search.File, search.Line, () => $"{Excerpt.Quoted(id)} has no hits and no impression events");
            }
        }

        Array.ForEach(
            [_faulty, _reused, _ofReused, _withoutHits, _otherEvents, _overruled, _unknownQueries, _notShown],
            warning => warning.Report(context));
        return [.. listed, .. ShownRows.ToImpressions(seen, context)];
    }

    private void Skip(UbiRecord record, string problem) => Skip(record.File, record.Line, problem);

    private void Place(string query, LoggedEvent one, string file, long line)
    {
        if (_searches.GetValueOrDefault(query) is not { } search || search is { Hits: null, Events: null })
        {
            _unknownQueries.Note(file, line, () => $"the log does not say what was shown for {Excerpt.Quoted(query)}");
        }
        else if (search.Conflict is not null)
        {
            _ofReused.Note(file, line, () => $"the click may belong to any search with the query_id {Excerpt.Quoted(query)}");
        }
        else if (!search.Credit(one))
        {
            _notShown.Note(file, line, () => $"{Excerpt.Quoted(one.Item)} is not among the hits of {Excerpt.Quoted(query)}");
        }
    }

    private bool Unwrap(UbiRecord record)
    {
        JsonElement[] contents = [.. Wrappers.Select(name => record[name]).OfType<JsonElement>()];
        foreach (JsonElement inner in contents.SelectMany(IEnumerable<JsonElement> (content) =>
            content.ValueKind == JsonValueKind.Array ? content.EnumerateArray() : [content]))
        {
            Add(record with { Json = inner });
        }

        return contents.Length > 0;
    }

    private void AddEvent(UbiRecord record, string action)
    {
        (string type, double? value) = (EventType.Of(action), values.Of(action));
        if (value is null && type is not ("IMPRESSION" or "ITEMIMPRESSION" or "RESULTIMPRESSION" or "PRODUCTIMPRESSION"))
        {
            _otherEvents.Note(record.File, record.Line, () => $"the action is {Excerpt.Quoted(action)}");
        }
        else if (record is not { QueryId: { } query, ObjectId: { } item })
        {
            string what = type == EventType.Click ? "click" : value is null ? "impression" : "event";
            Skip(record, $"the {what} lacks a string or an integer for query_id or object_id");
        }
        else if (value is not null)
        {
            counter.Add(1, record.File, record.Line);
            _clicks.Add((ids.Of(query), ids.Of(type), new(ids.Of(item), value.Value, TimeOf(record)), record.File, record.Line));
        }
        else if (record.Position is int position)
        {
            counter.Add(SearchOf(query, record).Show(position, ids.Of(item), TextOf(record), record), record.File, record.Line);
        }
        else
        {
            Skip(record, Invariant($"the impression lacks a position from 0 to {Limits.ShownItems:N0}"));
        }
    }

    private void AddQuery(UbiRecord record)
    {
        string?[]? hits = record.Hits is { } list ? UbiRecord.IdsOf(list) : [];
        if (record.QueryId is not { } query)
        {
            Skip(record, "the query lacks a query_id that is a string or an integer");
        }
        else if (hits is null || hits.Length > Limits.ShownItems || hits.Contains(null))
        {
            Skip(record, Invariant($"the hits are not a list of up to {Limits.ShownItems:N0} strings or integers"));
        }
        else
        {
            counter.Add(hits.Length, record.File, record.Line);
            SearchOf(query, record).Ask(Array.ConvertAll(hits, hit => ids.Of(hit!)), TextOf(record), record);
        }
    }

    private string? TextOf(UbiRecord record) => record.Text is { } text ? ids.Of(text) : null;

    private DateTimeOffset? TimeOf(UbiRecord record) => times.Of(record["timestamp"], record.File, record.Line);

    private Search SearchOf(string query, UbiRecord record)
    {
        if (!_searches.TryGetValue(query, out Search? search))
        {
            counter.Add(1, record.File, record.Line);
            _searches.Add(query, search = new(query, record.File, record.Line));
        }

        search.User ??= record.User is { } user ? ids.Of(user) : null;
        search.Time ??= TimeOf(record);
        return search;
    }

    /// <summary>All that the log says of one query_id. Records with hits overrule those without.</summary>
    private sealed class Search(string id, string file, long line)
    {
        private (string File, long Line)? _ofHits, _ofOthers;
        private string? _textOfHits, _textOfOthers;

        public string File => file;

        public long Line => line;

        public string[]? Hits { get; private set; }

        public double[] Values { get; private set; } = [];

        public string? User { get; set; }

        public DateTimeOffset? Time { get; set; }

        public List<LoggedEvent>? Credited { get; private set; }

        public ShownRows? Events { get; private set; }

        public string? Text => _textOfHits ?? _textOfOthers;

        /// <summary>The first record that shows the id to stand for several searches.</summary>
        public (string File, long Line)? Conflict => Hits is null ? _ofOthers : _ofHits;

        public void Ask(string[] hits, string? text, UbiRecord record)
        {
            if (hits.Length == 0)
            {
                _ofOthers ??= Agrees(ref _textOfOthers, text) ? null : (record.File, record.Line);
            }
            else
            {
                (Hits, Values) = Hits is null ? (hits, new double[hits.Length]) : (Hits, Values);
                _ofHits ??= Agrees(ref _textOfHits, text) && Hits.SequenceEqual(hits) ? null : (record.File, record.Line);
            }
        }

        /// <summary>Returns how many places that added.</summary>
        public int Show(int position, string item, string? text, UbiRecord record)
        {
            Events ??= new(id, record.File, record.Line);
            bool agrees = Agrees(ref _textOfOthers, text) && (Events.ItemAt(position) ?? item) == item;
            _ofOthers ??= agrees ? null : (record.File, record.Line);
            return Events.Put(position, item, value: 0);
        }

        public bool Credit(LoggedEvent one)
        {
            bool isShown = Hits is null
                ? Events!.Credit(one.Item, one.Value)
                : Array.IndexOf(Hits, one.Item) is >= 0 and int place && (Values[place] += one.Value) >= 0;
            if (isShown)
            {
                (Credited ??= []).Add(one);
            }

            return isShown;
        }

        private static bool Agrees(ref string? known, string? text) => (known ??= text) == (text ?? known);
    }
}
