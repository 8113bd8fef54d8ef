using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Signals;

/// <summary>
/// Reads a table of signals. The first cells of a column tell its kind, and a later one of another kind is an error.
/// </summary>
internal sealed class SignalTableReader
{
    private const int CellsToJudgeBy = 200;

    // As signals, these would hand the learner its own answers.
    private static readonly ColumnName Feedback = new(
        "grade", "relevance", "rel", "label", "judgment", "judgement", "relevant", "is_relevant", "clicked", "click", "is_click")
    { Role = "grade" };

    private readonly TextInput _text;
    private readonly SignalReadOptions _options;
    private readonly SignalFields _fields;
    private readonly NumberReader _numbers;
    private readonly CountedWarning _nonFinite = new("Numbers that are not finite are read as missing");

    private SignalTableReader(TextInput text, PreviewRow header, SignalReadOptions options) =>
        (_text, _options, _fields, _numbers) =
            (text, options, new(text.Name, IsKnownCategory), new(text, header.Separator == ';'));

    public static SignalRows Read(TextInput text, SignalReadOptions options, WorkContext context)
    {
        PreviewRow? header = new TablePreview(text)
            .FindHeader(row => row.Cells.Length > 1 && (ColumnName.Described.IsIn(row) || ColumnName.Query.IsIn(row)));
        using TableReader table = header is null
            ? ColumnName.Open(text, "item,price,brand", ColumnName.Described)
            : new(text, header);
        return new SignalTableReader(text, table.Header, options).Read(table, context);
    }

    private SignalRows Read(TableReader table, WorkContext context)
    {
        (int? query, int? item) = (ColumnName.Query.Find(table), ColumnName.Described.Find(table));
        Field[] fields = FieldsOf(table, [query, item], hasFeedback: query is not null && item is not null);
        var rows = new SignalRows(_text, query is not null, item is not null);
        while (table.MoveNext())
        {
            int row = rows.Add(IdAt(query), IdAt(item), fields.Length, table.Line);
            foreach (Field field in fields)
            {
                foreach (int column in field.Columns)
                {
                    Take(field, row, table[column], table.Line);
                }
            }
        }

        Array.ForEach(fields, Settle);
        _numbers.Finish();
        _nonFinite.Report(context);
        rows.Columns = _fields.Build(rows.Count, context);
        return rows;

        ReadOnlySpan<char> IdAt(int? column) => column is int given ? table.Matched(table.Id(given)) : [];
    }

    private Field[] FieldsOf(TableReader table, int?[] keys, bool hasFeedback)
    {
        PreviewRow header = table.Header;
        PreviewRow asJudgments = header with { Map = header.Map with { Input = "qrels" } };
        ColumnName grade = ColumnName.Grade.IsIn(asJudgments) ? ColumnName.Grade : ColumnName.Score;
        int[] grades = _options.HoldsJudgments ? [.. grade.AllMappedIn(asJudgments), .. grade.Candidates(asJudgments)] : [];
        int[] feedback = hasFeedback ? [.. Feedback.Candidates(header), .. grades] : [];
        if (_options.HoldsJudgments && hasFeedback && grades is [])
        {
            throw ColumnName.Unclear(
                "it holds judgments too, and its grades cannot be told from its signals.", "grade=NAME", table.HeaderFault);
        }

        List<Field> fields = [];
        var columns = Enumerable.Range(0, header.Cells.Length).Where(column => !keys.Contains(column));
        foreach (var named in columns.GroupBy(column => _text.ListOf(header.Cells[column]) ?? header.Cells[column]))
        {
            bool isList = named.Any(column => header.Cells[column] != named.Key);
            if (named.Key == "" || named.Key.StartsWith("Unnamed: ", StringComparison.Ordinal)
                || feedback.Contains(named.First()))
            {
                _fields.LeaveOut(named.Key, feedback.Contains(named.First()) ? "feedback" : "no name");
                continue;
            }

            SignalKind? kind = isList || IsKnownCategory(named.Key) ? SignalKind.Category
                : _options.Known.TryGetValue(named.Key, out SignalKind known) ? known
                : SignalCells.KindOfName(named.Key);
            fields.Add(named.Count() > 1 && !isList
                ? throw table.HeaderFault($"several columns are called {Excerpt.Quoted(named.Key)}. Keep one of them.")
                : new(At(header.Line, () => _fields[named.Key]), [.. named], isList) { Kind = kind });
        }

        return [.. fields];
    }

    private bool IsKnownCategory(string name) =>
        _options.Categories.Contains(name) || _options.Known.GetValueOrDefault(name) == SignalKind.Category;

    private void Take(Field field, int row, ReadOnlySpan<char> cell, long line)
    {
        if (cell.IsEmpty)
        {
            return;
        }

        if (field.Kind is null)
        {
            field.Waiting.Add((row, cell.ToString(), line));
            if (field.Waiting.Count % CellsToJudgeBy == 0
                && !field.Waiting.TakeLast(CellsToJudgeBy).All(one => SignalCells.IsGap(one.Cell)))
            {
                Settle(field);
            }
        }
        else if (field.Kind == SignalKind.Category)
        {
            AddValues(field, row, FormulaGuard.Remove(cell).ToString(), line);
        }
        else if (SignalCells.IsNonFinite(cell))
        {
            string shown = Excerpt.Quoted(cell);
            _nonFinite.Note(_text.Name, line, () => $"{Excerpt.Quoted(field.Signal.Name)} is {shown}");
        }
        else if (!SignalCells.IsGap(cell))
        {
            field.Signal.TryAdd(row, NumberOf(field, cell, line), field.Kind.Value);
        }
    }

    private void Settle(Field field)
    {
        field.Kind ??= SignalCells.KindOf(field.Waiting.Select(one => one.Cell));
        field.Waiting.ForEach(one => Take(field, one.Row, one.Cell, one.Line));
        field.Waiting.Clear();
    }

    private void AddValues(Field field, int row, string cell, long line)
    {
        foreach (string value in field.IsList ? [cell] : SignalCells.ValuesOf(cell))
        {
            if (SignalCells.IsOfVector(value, cell, field.IsList) && !IsKnownCategory(field.Signal.Name))
            {
                _fields.LeaveOut(field.Signal.Name, "vectors");
            }

            At(line, () => _fields.TryAdd(field.Signal, row, value));
        }
    }

    private double NumberOf(Field field, ReadOnlySpan<char> cell, long line)
    {
        if (field.Kind == SignalKind.Number && NumberReader.IsNumber(cell))
        {
            return _numbers.Read(cell, line, "the signal", double.MaxValue);
        }

        if (SignalCells.TryParse(cell, field.Kind!.Value, out double value))
        {
            return value;
        }

        string name = field.Signal.Name, form = SignalCells.FormOf(field.Kind.Value);
        string problem =
            _text.Fault(line, $"{Excerpt.Quoted(name)} is {Excerpt.Quoted(cell)}, but that signal is {form}.").Message;
        throw _options.Known.ContainsKey(name)
            ? new InvalidInputException($"{problem} The model learned it so.")
            : new InvalidInputException(problem, new Remedy.NameCategory(name));
    }

    /// <summary>Gives a refusal of the core its place in the file.</summary>
    private T At<T>(long line, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException fault)
        {
            throw _text.Fault(line, fault.Message);
        }
    }

    /// <summary>
    /// One signal, its columns, and the cells that wait for its kind to be settled. A list of JSON has many columns.
    /// </summary>
    private sealed record Field(SignalBuilder Signal, int[] Columns, bool IsList)
    {
        public SignalKind? Kind { get; set; }

        public List<(int Row, string Cell, long Line)> Waiting { get; } = [];
    }
}
