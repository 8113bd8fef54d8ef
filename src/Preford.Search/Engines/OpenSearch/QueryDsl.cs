using System.Text.Json.Nodes;
using Preford.Search.Templates;
using Preford.Search.Text;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>Writes the searches of a multi-search request. Text goes only where OpenSearch reads no syntax in it.</summary>
internal sealed class QueryDsl(IndexLayout layout)
{
    private readonly OpenSearchFields _fields = layout.Fields;

    /// <summary>Asks for ids and scores alone.</summary>
    /// <exception cref="SearchException">The index cannot answer this query.</exception>
    public JsonObject Search(EngineQuery query)
    {
        JsonObject search = Request(Join(query.Clauses), query.Depth);
        if (layout.ExactId is { } field)
        {
            search["sort"] = new JsonArray("_score", field);
        }

        return search;
    }

    public JsonObject Fetch(string[] ids)
    {
        JsonArray values = [.. ids.Select(id => (JsonNode)id)];
        JsonObject query = layout.ExactId is { } field ? Leaf("terms", field, values) : Leaf("ids", "values", values);
        JsonObject search = Request(query, ids.Length);
        search["fields"] = new JsonArray(_fields.Title, _fields.Url, _fields.Body);
        return search;
    }

    public string? IdOf(JsonNode hit) => (layout.ExactId is { } field ? hit["fields"]?[field]?[0] : hit["_id"])?.ToString();

    public Document DocumentOf(string id, JsonNode hit)
    {
        return new(id, Text(_fields.Title) ?? "", Text(_fields.Url) ?? id, Text(_fields.Body) ?? "");

        string? Text(string field) => hit["fields"]?[field] is JsonArray values ? string.Join('\n', values) : null;
    }

    private static JsonObject Leaf(string kind, string name, JsonNode value) =>
        new() { [kind] = new JsonObject { [name] = value } };

    private static JsonObject Match(Clause clause, string field, string text) => clause is Clause.Phrase
        ? Leaf("match_phrase", field, text)
        : Leaf("match", field, new JsonObject { ["query"] = text, ["operator"] = clause.IsRequired ? "and" : "or" });

    private static JsonObject Nothing() => new() { ["match_none"] = new JsonObject() };

    private JsonObject Request(JsonObject query, int size)
    {
        var request = new JsonObject { ["query"] = query, ["size"] = size, ["_source"] = false, ["track_total_hits"] = false };

        // Either puts the id among a hit's fields. Only an id that was mapped may repeat, and collapsing keeps its best hit.
        if (_fields.Id is not null)
        {
            request["collapse"] = new JsonObject { ["field"] = layout.ExactId };
        }
        else if (layout.ExactId is { } field)
        {
            request["docvalue_fields"] = new JsonArray(field);
        }

        return request;
    }

    // A bool without clauses would match every document.
    private JsonObject Join(IReadOnlyList<Clause> clauses) => clauses.Count == 0 ? Nothing() : new()
    {
        ["bool"] = new JsonObject
        {
            ["must"] = new JsonArray([.. clauses.Where(clause => clause.IsRequired).Select(Translate)]),
            ["should"] = new JsonArray([.. clauses.Where(clause => !clause.IsRequired).Select(Translate)]),
        },
    };

    private JsonObject Translate(Clause clause) => clause switch
    {
        Clause.UrlPattern pattern => Wildcard(pattern.Wildcard),
        Clause.Words { Field: Field.Stems } words when layout.Language is { } language => Match(
            clause, OpenSearchSchema.StemsField(language), string.Join(' ', Terms.Stems(words.Text, language, isQuery: true))),
        { Field: Field.Title } => Match(clause, _fields.Title),
        { Field: Field.Body } => Match(clause, _fields.Body),
        _ => Leaf("bool", "should", new JsonArray(Match(clause, _fields.Title), Match(clause, _fields.Body))),
    };

    private JsonObject Match(Clause clause, string field)
    {
        string text = (clause as Clause.Phrase)?.Text ?? ((Clause.Words)clause).Text;
        return layout.Language is null
            ? Match(clause, field, text)
            : Match(clause, OpenSearchSchema.WordsField(field), string.Join(' ', Terms.Exact(text)));
    }

    private JsonObject Wildcard(string wildcard)
    {
        string field = layout.ExactUrl ?? throw new SearchException(
            $"The field \"{_fields.Url}\" is not a keyword, so url: cannot be searched. Map url to a field that is.");
        var pattern = new JsonObject { ["value"] = wildcard, ["case_insensitive"] = true };
        var scored = new JsonObject { ["filter"] = Leaf("wildcard", field, pattern), ["boost"] = Clause.UrlPattern.Score };
        return new() { ["constant_score"] = scored };
    }
}
