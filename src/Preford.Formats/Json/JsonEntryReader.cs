using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;
using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.Json;

/// <summary>Reads records that are entries, queries with their hits, or maps of queries, which may lie inside wrappers.</summary>
internal sealed partial class JsonEntryReader(EntrySink sink, WorkContext context, string file)
{
    private const string QueryKey = "query_id", ItemKey = "item_id";

    private readonly JsonEntryRow _row = new(sink, context.Columns);
    private readonly JsonShapes _shapes = new(context.Columns, takesLabels: sink.Kind == EntryKind.Judgments);
    private readonly CountedWarning _wrappers = new("Such records");
    private readonly CountedWarning _ungraded = new("Each of its items gets the grade 1. Such lists");
    private (JsonElement Value, long Line) _record;
    private (int Offset, long Line) _cursor;

    [GeneratedRegex("meta|config|param|setting|args|info|metric|stat", RegexOptions.IgnoreCase)]
    private static partial Regex MetadataName { get; }

    public static void Read(InputFile file, EntrySink sink, WorkContext context)
    {
        var reader = new JsonEntryReader(sink, context, file.Name);
        JsonRecords.Read(file, context, reader.Take, limit: FileLimits.WholeJsonBytes);
        reader._wrappers.Report(context);
        reader._ungraded.Report(context);
    }

    private void Take(JsonElement record, long line)
    {
        (_record, _cursor) = ((record, line), (0, line));
        if (!TryRecord(record))
        {
            ReadWrapped(record);
        }
    }

    /// <summary>Reads an entry, or a query with its hits.</summary>
    private bool TryRecord(JsonElement record)
    {
        StartRow(record);
        if (_row.IsFamiliar() || _shapes.IsEntry(record))
        {
            _row.Finish();
            return true;
        }

        bool isQuery = _shapes.IsQuery(record);
        if (isQuery)
        {
            ReadQuery(record, key: null);
        }

        return isQuery;
    }

    private void ReadWrapped(JsonElement record)
    {
        List<string> skipped = [];
        Reading<Part>[] parts = [.. PartsIn(record, "", skipped).Select(part => new Reading<Part>(
            part,
            $"the part {Excerpt.Quoted(part.Path)}",
            Asked(part) is not null ? Fit.Plain : MetadataName.IsMatch(part.Path) ? Fit.Unlikely : Fit.Plausible))];
        if (parts.Length == 0)
        {
            Refuse(record);
            return;
        }

        Part chosen = Readings.Choose(
            parts,
            Located(record, "the JSON has several parts that could be meant."),
            part => Excerpt.Of(JsonMarshal.GetRawUtf8Value(part.Value)),
            new Remedy.ChooseSheet(context.Columns.Input),
            agree: (_, _) => false).Value;
        Asked(chosen)?.UsedBy.Add(context.Columns.Input);
        skipped.AddRange(parts.Select(part => part.Value.Path).Where(path => path != chosen.Path));
        if (skipped.Count > 0 && Asked(chosen) is null)
        {
            _wrappers.Note(file, _record.Line, () =>
                $"only {Excerpt.Quoted(chosen.Path)} is read, and not {Words.Some(skipped, 5, path => Excerpt.Quoted(path))}");
        }

        chosen.Read();
    }

    private ColumnMap.Entry? Asked(Part part) =>
        context.Columns.Current.FirstOrDefault(entry => entry.Role == ColumnMap.Sheet && entry.Name == part.Path);

    /// <summary>The outermost values that hold entries. It notes the paths of the objects and lists beside them.</summary>
    private Part[] PartsIn(JsonElement value, string path, List<string> skipped)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            return value.EnumerateArray().FirstOrDefault() is { ValueKind: JsonValueKind.Object } first
                && (_shapes.IsEntry(first) || _shapes.IsQuery(first))
                    ? [new(path, value, () => ReadRecords(value.EnumerateArray()))]
                    : [];
        }

        if (JsonRows.OfFrame(value) is { } rows && rows.Take(1).Any(_shapes.IsEntry))
        {
            return [new(path, value, () => ReadRecords(rows))];
        }

        if (_shapes.IsQueryMap(value))
        {
            return [new(path, value, () => ReadQueryMap(value))];
        }

        List<Part> parts = [];
        foreach (JsonProperty member in value.EnumerateObject().Where(member => !JsonShapes.IsScalar(member.Value)))
        {
            string inner = path.Length == 0 ? member.Name : $"{path}.{member.Name}";
            List<string> below = [];
            Part[] found = PartsIn(member.Value, inner, below);
            parts.AddRange(found);
            skipped.AddRange(found.Length > 0 ? below : [inner]);
        }

        return [.. parts];
    }

    private void ReadRecords(IEnumerable<JsonElement> records)
    {
        foreach (JsonElement record in records)
        {
            if (record.ValueKind != JsonValueKind.Object || !TryRecord(record))
            {
                Refuse(record);
            }
        }
    }

    private void ReadQueryMap(JsonElement map)
    {
        foreach (JsonProperty query in map.EnumerateObject().Where(query => query.Value.ValueKind != JsonValueKind.Null))
        {
            if (_shapes.HoldsRanking(query.Value))
            {
                ReadQuery(query.Value, query.Name);
            }
            else
            {
                ReadRanking(query.Value, [(QueryKey, JsonCell.Of(query.Name))], []);
            }
        }
    }

    private void ReadQuery(JsonElement record, string? key)
    {
        PreviewRow keys = _shapes.CellsOf(record);
        JsonProperty[] lists = _shapes.RankingsIn(record);
        bool needsScores = sink.Kind == EntryKind.Run && lists.Length > 1 && Array.Exists(lists, _shapes.HasScoredHits);
        JsonProperty hits = Readings.Choose(
            [.. lists.Select(list =>
                new Reading<JsonProperty>(list, $"the list {Excerpt.Quoted(list.Name)}", _shapes.FitOf(list, needsScores)))],
            Located(record, "the query has several lists that could be meant."),
            list => Excerpt.Of(JsonMarshal.GetRawUtf8Value(list.Value)),
            new Remedy.MapColumns("item=NAME"),
            agree: (_, _) => false).Value;
        if (ColumnName.Item.IsMappedIn(new([hits.Name], context.Columns)))
        {
            ColumnName.Item.Find(new([hits.Name], context.Columns), Fault);
        }

        // An id comes before the query's text, unless the caller chose.
        int? id = ColumnName.Query.IsMappedIn(keys) ? null : ColumnName.Id.Find(keys, Fault);
        int? query = id ?? (key is null || ColumnName.Query.IsMappedIn(keys) ? ColumnName.Query.Find(keys, Fault) : null);
        (string, JsonCell)[] shared =
        [
            (QueryKey, query is int column ? CellAt(column) : JsonCell.Of(key!)),
            .. ColumnName.Ranker.Candidates(keys).Select(ranker => (keys.Cells[ranker], CellAt(ranker))),
        ];
        (string, JsonElement[])[] beside =
        [
            .. from list in record.EnumerateObject()
               let name = _shapes.MeasureOf(list)
               where name is not null
               select (name, list.Value.EnumerateArray().ToArray()),
        ];
        ReadRanking(hits.Value, shared, beside);

        JsonCell CellAt(int column) => new(record.GetProperty(keys.Cells[column]));

        InvalidInputException Fault(string message) => sink.Fault(LineOf(record), message);
    }

    /// <param name="ranking">What <see cref="JsonShapes.IsRanking"/> takes for one.</param>
    /// <param name="shared">The cells that every hit has, unless it names its own query.</param>
    /// <param name="beside">Lists with a cell for each hit, such as its score.</param>
    private void ReadRanking(
        JsonElement ranking, (string Key, JsonCell Cell)[] shared, (string Key, JsonElement[] Cells)[] beside)
    {
        (string? Key, JsonElement Value)[] hits = ranking.ValueKind == JsonValueKind.Array
            ? [.. ranking.EnumerateArray().Select(hit => ((string?)null, hit))]
            : [.. ranking.EnumerateObject().Select(hit => ((string?)hit.Name, hit.Value))];
        if (Array.Find(beside, list => list.Cells.Length != hits.Length).Key is { } uneven)
        {
            throw sink.Fault(LineOf(ranking), $"the hits and their list {Excerpt.Quoted(uneven)} differ in length. Mend one.");
        }

        PreviewRow own = hits is [(_, { ValueKind: JsonValueKind.Object } first), ..]
            ? _shapes.CellsOf(first)
            : new([], context.Columns);
        bool hasQuery = ColumnName.Query.IsIn(own), hasMeasure = beside.Length > 0 || JsonShapes.HasMeasure(own);
        shared = Array.FindAll(shared, cell => cell.Key == QueryKey ? !hasQuery : !own.Cells.Contains(cell.Key));
        foreach ((int place, (string? key, JsonElement hit)) in hits.Index())
        {
            bool hasValue = PutHit(key, hit, own);
            var ofHit = beside.Select(list => (list.Key, new JsonCell(list.Cells[place])));
            foreach ((string name, JsonCell cell) in shared.Concat(ofHit))
            {
                _row.Put(name, cell);
            }

            if (!hasValue && !hasMeasure)
            {
                PutPlace(place);
            }

            _row.Finish();
        }
    }

    /// <summary>Starts a row with a hit's own cells. Returns whether its shape gave it a score or a grade.</summary>
    private bool PutHit(string? key, JsonElement hit, PreviewRow own)
    {
        StartRow(hit);
        bool isPair = key is null && hit.ValueKind == JsonValueKind.Array && hit.GetArrayLength() == 2;
        if (key is null ? hit.ValueKind != JsonValueKind.Object : !own.Cells.Contains(ItemKey))
        {
            _row.Put(ItemKey, key is not null ? JsonCell.Of(key) : new(isPair ? hit[0] : hit));
        }

        bool hasValue = isPair || (key is not null && hit.ValueKind != JsonValueKind.Object);
        if (hasValue)
        {
            _row.Put(sink.Kind == EntryKind.Run ? "score" : "grade", new(isPair ? hit[1] : hit));
        }

        return hasValue;
    }

    private void PutPlace(int place)
    {
        bool isRun = sink.Kind == EntryKind.Run;
        _row.Put(isRun ? "rank" : "grade", JsonCell.Of(isRun ? (place + 1).ToString(CultureInfo.InvariantCulture) : "1"));
        if (!isRun && place == 0)
        {
            _ungraded.Note(file, _row.Line, () => "the list has no grades");
        }
    }

    private void StartRow(JsonElement value)
    {
        _row.Start(LineOf(value));
        if (value.ValueKind == JsonValueKind.Object)
        {
            _row.PutMembers(value);
        }
    }

    // Read as an entry, a record is refused with the key that it lacks.
    private void Refuse(JsonElement record)
    {
        if (record.ValueKind != JsonValueKind.Object || record.EnumerateObject().All(one => !JsonShapes.IsScalar(one.Value)))
        {
            throw sink.Fault(LineOf(record), $"{Excerpt.Quoted(JsonMarshal.GetRawUtf8Value(record))} is of no known shape. "
                + $"Give an object for each entry, each query with a list of hits, or one {NestedJsonReader.Shape}.");
        }

        StartRow(record);
        _row.Finish();
    }

    private string Located(JsonElement value, string message) => Invariant($"{file}:{LineOf(value)}: {message}");

    // Values are met in the order of the file, so each line break is counted once.
    private long LineOf(JsonElement value)
    {
        var whole = JsonMarshal.GetRawUtf8Value(_record.Value);
        if (whole.Overlaps(JsonMarshal.GetRawUtf8Value(value), out int offset))
        {
            int between = whole[Math.Min(offset, _cursor.Offset)..Math.Max(offset, _cursor.Offset)].Count((byte)'\n');
            _cursor = (offset, _cursor.Line + Math.Sign(offset - _cursor.Offset) * between);
        }

        return _cursor.Line;
    }

    /// <summary>A value that holds entries, the keys that lead to it, and how to read it.</summary>
    private sealed record Part(string Path, JsonElement Value, Action Read);
}
