using System.Text.Json;
using Preford.Formats.Files;
using Preford.Formats.Json;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats.Clicks;

/// <summary>Joins the queries and the events of User Behavior Insights, which may come in any order.</summary>
/// <remarks>Positions come from the query's hit list, since the schema does not say if those of events start at 0 or 1.</remarks>
internal sealed class UbiLog(EntryCounter counter, IdPool ids)
{
    private const string QueryId = "query_id";
    private const string HitIds = "query_response_hit_ids";
    private const string ObjectId = "event_attributes.object.object_id";

    // The keys under which an exported document, a search response or a batch holds its records.
    private static readonly string[] Wrappers = ["_source", "hits", "queries", "events"];
    private static readonly string[] BulkActions = ["index", "create"];

    private readonly Dictionary<string, (string[] Hits, bool[] Clicked, string? Text, string File, long Line)> _queries = [];
    private readonly List<(string Query, string Item, string File, long Line)> _clicks = [];
    private readonly CountedWarning _otherEvents = new("Events that are not clicks are left out");
    private readonly CountedWarning _incomplete = new("Such records are left out");
    private readonly CountedWarning _withoutHits = new("Queries that showed nothing are left out");
    private readonly CountedWarning _unknownQueries = new("Clicks for unknown queries are left out");
    private readonly CountedWarning _notShown = new("Clicks on items that were not shown are left out");

    public void Add(JsonElement json, string file, long line)
    {
        var record = new UbiRecord(json, file, line);
        if (record.Id("action_name") is { } action)
        {
            AddEvent(record, action);
        }
        else if (record[QueryId] is not null || record[HitIds] is not null)
        {
            AddQuery(record);
        }
        else if (!Unwrap(record) && !BulkActions.Any(name => record[name] is { ValueKind: JsonValueKind.Object }))
        {
            _incomplete.Note(file, line, () => $"the record has neither a {QueryId} nor an action_name");
        }
    }

    /// <summary>Attaches the clicks to their queries, and warns of all that was left out.</summary>
    public IEnumerable<LoggedImpression> Impressions(WorkContext context)
    {
        foreach ((string query, string item, string file, long line) in _clicks)
        {
            if (!_queries.TryGetValue(query, out var impression))
            {
                _unknownQueries.Note(file, line, () => $"the log has no hit list for the {QueryId} {Excerpt.Quoted(query)}");
            }
            else if (Array.IndexOf(impression.Hits, item) is >= 0 and int place)
            {
                impression.Clicked[place] = true;
            }
            else
            {
                _notShown.Note(file, line, () => $"{Excerpt.Quoted(item)} is not among the hits of {Excerpt.Quoted(query)}");
            }
        }

        Array.ForEach([_incomplete, _withoutHits, _otherEvents, _unknownQueries, _notShown], warning => warning.Report(context));
        return _queries.Select(query => new LoggedImpression(query.Key, query.Value.Hits, query.Value.Clicked, query.Value.Text));
    }

    // The schema leaves the names of actions open. These are click, click_through, item_click and the like.
    private static bool IsClick(string action) =>
        string.Concat(action.Where(char.IsLetter)).ToUpperInvariant()
            is "CLICK" or "CLICKED" or "CLICKTHROUGH" or "ITEMCLICK" or "RESULTCLICK" or "PRODUCTCLICK" or "HITCLICK";

    private bool Unwrap(UbiRecord record)
    {
        JsonElement[] contents = [.. Wrappers.Select(name => record[name]).OfType<JsonElement>()];
        foreach (JsonElement inner in contents.SelectMany(IEnumerable<JsonElement> (content) =>
            content.ValueKind == JsonValueKind.Array ? content.EnumerateArray() : [content]))
        {
            Add(inner, record.File, record.Line);
        }

        return contents.Length > 0;
    }

    private void AddEvent(UbiRecord record, string action)
    {
        if (!IsClick(action))
        {
            _otherEvents.Note(record.File, record.Line, () => $"the action is {Excerpt.Quoted(action)}");
        }
        else if (record.Id(QueryId) is { } query && record.Id(ObjectId) is { } item)
        {
            counter.Add(1, record.File, record.Line);
            _clicks.Add((query, ids.Of(item), record.File, record.Line));
        }
        else
        {
            _incomplete.Note(record.File, record.Line, () => $"the click lacks its {QueryId} or its {ObjectId}");
        }
    }

    private void AddQuery(UbiRecord record)
    {
        if (record.Id(QueryId) is not { } query)
        {
            _incomplete.Note(record.File, record.Line, () => $"the query lacks its {QueryId}");
            return;
        }

        string[] hits = HitsOf(record);
        if (hits.Length == 0)
        {
            _withoutHits.Note(record.File, record.Line, () => $"{Excerpt.Quoted(query)} has no {HitIds}");
            return;
        }

        counter.Add(hits.Length, record.File, record.Line);
        string? text = record.Id("user_query") is { } typed ? ids.Of(typed) : null;
        if (!_queries.TryAdd(query, (hits, new bool[hits.Length], text, record.File, record.Line))
            && _queries[query] is var first && !(first.Hits.SequenceEqual(hits) && first.Text == text))
        {
            throw record.Fault(Invariant($"the {QueryId} {Excerpt.Quoted(query)} has other hits or another user_query at ")
                + Invariant($"{first.File}:{first.Line}, so its clicks cannot be placed. Give each search its own {QueryId}."));
        }
    }

    private string[] HitsOf(UbiRecord record) => record[HitIds] switch
    {
        null => [],
        { ValueKind: not JsonValueKind.Array } other =>
            throw record.Fault($"{HitIds} is {Excerpt.Quoted(other.GetRawText())}. Give an array of ids."),
        { } hits when hits.GetArrayLength() > Limits.ShownItems =>
            throw record.Fault(
                Invariant($"the query has more than {Limits.ShownItems:N0} hits. Log only those that were shown.")),
        { } hits => [.. hits.EnumerateArray().Select(hit => ids.Of(record.IdOf(hit, "a hit's id")))],
    };
}

/// <summary>An object of a User Behavior Insights log, and where it stands. A member that is null counts as missing.</summary>
internal readonly record struct UbiRecord(JsonElement Json, string File, long Line)
{
    /// <summary>The member at a path, which may be nested or, as OpenSearch allows, one name with dots.</summary>
    public JsonElement? this[string path] => Member(Json, path);

    public string? Id(string path) => this[path] is { } value ? IdOf(value, path) : null;

    public string IdOf(JsonElement value, string what) =>
        JsonRecords.IdOf(value) ?? throw Fault($"{what} is {Excerpt.Quoted(value.GetRawText())}. Give a string or an integer.");

    public InvalidInputException Fault(string message) => FileFault.At(File, Line, message);

    private static JsonElement? Member(JsonElement parent, ReadOnlySpan<char> path) =>
        parent.ValueKind != JsonValueKind.Object ? null
        : parent.TryGetProperty(path, out JsonElement value) ? value.ValueKind == JsonValueKind.Null ? null : value
        : path.IndexOf('.') is >= 0 and int dot && Member(parent, path[..dot]) is { } child ? Member(child, path[(dot + 1)..])
        : null;
}
