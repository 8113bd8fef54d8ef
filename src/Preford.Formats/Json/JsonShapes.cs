using System.Text.Json;
using Preford.Formats.Tables;

namespace Preford.Formats.Json;

/// <summary>Tells what a JSON value is in a run or in judgments, by its shape and the names of its keys.</summary>
/// <param name="names">The caller's names for keys.</param>
/// <param name="takesLabels">Whether an item may have a word in place of a number, as in judgments.</param>
internal sealed class JsonShapes(ColumnMap names, bool takesLabels)
{
    private static readonly string[] HitKeys = ["hits", "results", "docs", "documents", "items", "ranking", "matches", "points"];
    private static readonly ColumnName[] Measures = [ColumnName.Score, ColumnName.Distance, ColumnName.Rank, ColumnName.Grade];

    public static bool IsScalar(JsonElement value) => value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    /// <summary>The keys of an object whose values could be cells.</summary>
    public PreviewRow CellsOf(JsonElement record) =>
        new([.. record.EnumerateObject().Where(member => IsScalar(member.Value)).Select(member => member.Name)], names);

    public static bool HasMeasure(PreviewRow keys) => Array.Exists(Measures, measure => measure.IsIn(keys));

    /// <summary>The name of the column that a list called "scores" or "distances" stands for, if it is such a list.</summary>
    public string? MeasureOf(JsonProperty list) => list.Value.ValueKind != JsonValueKind.Array ? null
        : Array.Find([list.Name, list.Name.TrimEnd('s')], name => HasMeasure(new([name], names)));

    /// <summary>One item of one query.</summary>
    public bool IsEntry(JsonElement record) =>
        CellsOf(record) is var keys && ColumnName.Query.IsIn(keys) && ColumnName.Item.IsIn(keys)
        && (!ColumnName.Item.IsVagueIn(keys) || HasMeasure(keys) || RankingsIn(record).Length == 0);

    /// <summary>A query and its hits. Beside a list, a plain "id" is the query's.</summary>
    public bool IsQuery(JsonElement record) =>
        CellsOf(record) is var keys && (ColumnName.Query.IsIn(keys) || ColumnName.Id.IsIn(keys)) && RankingsIn(record).Length > 0;

    /// <summary>An object whose keys are queries, each with a ranking or with an object that holds one.</summary>
    public bool IsQueryMap(JsonElement value) =>
        value.EnumerateObject().Select(query => query.Value).Where(one => one.ValueKind != JsonValueKind.Null)
            .ToArray() is var all
        && all.DistinctBy(one => one.ValueKind).Count() == 1 && all.All(one => IsRanking(one) || HoldsRanking(one));

    /// <summary>An object that has a query's hits among other things.</summary>
    public bool HoldsRanking(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object && RankingsIn(value) is [_, ..] lists
        && (ColumnName.Query.IsIn(CellsOf(value)) || lists.Any(list => HitKeys.Contains(list.Name) && IsList(list.Value)));

    /// <summary>The members of an object that could be a query's hits. Elasticsearch has them in hits.hits.</summary>
    public JsonProperty[] RankingsIn(JsonElement record) =>
    [
        .. record.EnumerateObject()
            .SelectMany(member => HitKeys.Contains(member.Name) && member.Value.ValueKind == JsonValueKind.Object
                && member.Value.EnumerateObject().Where(inner => HitKeys.Contains(inner.Name)).ToArray() is [_, ..] inner
                    ? inner
                    : [member])
            .Where(member => IsRanking(member.Value) && MeasureOf(member) is null),
    ];

    /// <summary>How well one of a record's lists passes for its hits. Beside scored hits, bare ids are something else.</summary>
    public Fit FitOf(JsonProperty list, bool needsScores) =>
        ColumnName.Item.IsMappedIn(new([list.Name], names)) ? Fit.Plain
        : needsScores && !HasScoredHits(list) && !HitKeys.Contains(list.Name) ? Fit.Unlikely
        : IsList(list.Value) ? list.Value.GetArrayLength() > 0 || HitKeys.Contains(list.Name) ? Fit.Plausible : Fit.Unlikely
        : HitKeys.Contains(list.Name) ? Fit.Plausible
        : Fit.Unlikely;

    public bool HasScoredHits(JsonProperty list) =>
        IsList(list.Value) && list.Value.EnumerateArray().FirstOrDefault() is { ValueKind: JsonValueKind.Object } hit
        && CellsOf(hit) is var keys && (ColumnName.Score.IsIn(keys) || ColumnName.Distance.IsIn(keys));

    /// <summary>A list of ids, of [id, score] or of hits; or an object of items, each with a number or a score.</summary>
    /// <remarks>It is told by its first entry, so that a later one that is faulty is refused, and not passed over.</remarks>
    public bool IsRanking(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.GetArrayLength() == 0 || value[0] switch
        {
            { ValueKind: JsonValueKind.Object } hit => ColumnName.Item.IsIn(CellsOf(hit)) && !HasList(hit),
            { ValueKind: JsonValueKind.Array } pair => pair.GetArrayLength() == 2 && JsonRecords.IdOf(pair[0]) is not null,
            var id => JsonRecords.IdOf(id) is not null,
        },
        JsonValueKind.Object => value.EnumerateObject().Select(item => item.Value).FirstOrDefault() switch
        {
            { ValueKind: JsonValueKind.Undefined or JsonValueKind.Number } => true,
            { ValueKind: JsonValueKind.String } => takesLabels && !ColumnName.Query.IsIn(CellsOf(value)),
            { ValueKind: JsonValueKind.Object } hit => HasMeasure(CellsOf(hit)),
            _ => false,
        },
        _ => false,
    };

    private static bool IsList(JsonElement value) => value.ValueKind == JsonValueKind.Array;

    // {"id": "q1", "hits": […]} is a query, and no hit.
    private bool HasList(JsonElement hit) => !HasMeasure(CellsOf(hit)) && !IsEntry(hit)
        && hit.EnumerateObject().Any(member => HitKeys.Contains(member.Name) && IsList(member.Value));
}
