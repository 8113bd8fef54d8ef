using System.Text.Json;
using Preford.Formats.Json;
using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Signals;

/// <summary>
/// One query's signals, as a JSON object by item whose values are cells. They mean what they would in a file of JSON records,
/// where the service goes by JSON's types.
/// </summary>
internal sealed class CellSignals
{
    private readonly List<string> _ids = [];
    private readonly OrderedDictionary<string, List<Cell>> _columns = [];

    /// <summary>A signal that is not <paramref name="known"/> has the kind that its name or its cells tell.</summary>
    public static SignalTable Read(JsonElement items, IReadOnlyDictionary<string, SignalKind> known)
    {
        var signals = new CellSignals();
        try
        {
            signals.AddItems(items);
        }
        catch (InvalidOperationException fault)
        {
            throw new InvalidInputException("signals has a text with half of a surrogate pair. Mend it.", fault);
        }

        var columns = signals._columns.Select(column =>
            signals.Build(column.Key, column.Value, known.TryGetValue(column.Key, out SignalKind kind) ? kind : null));
        return new(queries: null, signals._ids, [.. columns.OfType<SignalColumn>()]);
    }

    private void AddItems(JsonElement items)
    {
        if (items.ValueKind != JsonValueKind.Object)
        {
            throw new InvalidInputException("signals is no object. Give one by item, as in {\"a\": {\"price\": 9.5}}.");
        }

        foreach (JsonProperty item in items.EnumerateObject())
        {
            if (item.Value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Null))
            {
                throw new InvalidInputException(
                    $"signals.{Excerpt.Of(item.Name)} is no object. Give one, as in {{\"price\": 9.5}}.");
            }

            _ids.Add(item.Name);
            Add("", item.Value, isInList: false);
        }
    }

    private void Add(string name, JsonElement value, bool isInList)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty member in value.EnumerateObject())
            {
                Add(name.Length == 0 ? member.Name : $"{name}.{member.Name}", member.Value, isInList: false);
            }
        }
        else if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (JsonElement one in value.EnumerateArray().Where(JsonTable.IsCell))
            {
                Add(name, one, isInList: true);
            }
        }
        else if (JsonRecords.TextOf(value).ReplaceLineEndings(" ").Trim() is [_, ..] text && name.Trim() is [_, ..] signal)
        {
            (_columns.GetValueOrDefault(signal) ?? (_columns[signal] = [])).Add(new(_ids.Count - 1, text, isInList));
            SignalColumns.CheckCount(_columns.Count);
        }
    }

    /// <summary>Null if it has no value, or is a text or a vector that a file's reader would leave out.</summary>
    private SignalColumn? Build(string name, List<Cell> cells, SignalKind? known)
    {
        bool isList = cells.Exists(cell => cell.IsInList);
        SignalKind kind = isList ? SignalKind.Category
            : known ?? SignalCells.KindOfName(name) ?? SignalCells.KindOf(cells.Select(cell => cell.Text));
        var signal = new SignalBuilder(name, capacity: _ids.Count);
        foreach (Cell cell in cells)
        {
            if (kind == SignalKind.Category)
            {
                string text = FormulaGuard.Remove(cell.Text).ToString();
                foreach (string value in isList ? [text] : SignalCells.ValuesOf(text))
                {
                    if (known is null && (value.Length > Limits.CategoryLength || SignalCells.IsOfVector(value, text, isList)))
                    {
                        return null;
                    }

                    signal.TryAdd(cell.Row, value);
                }
            }
            else if (!SignalCells.IsGap(cell.Text) && !SignalCells.IsNonFinite(cell.Text))
            {
                signal.TryAdd(cell.Row, NumberOf(name, cell, kind, isKnown: known is not null), kind);
            }
        }

        return signal.Build(_ids.Count);
    }

    private double NumberOf(string name, Cell cell, SignalKind kind, bool isKnown)
    {
        // One query has too few numbers to tell whether the comma in 1,200 is a decimal comma.
        bool isInDoubt = cell.Text.Split(',') is [{ } before, { } after]
            && NumberReader.MaySetOffThousands(before.AsSpan().TrimStart("+-"), after);
        return !isInDoubt && SignalCells.TryParse(cell.Text, kind, out double value)
            ? value
            : throw new InvalidInputException(
                $"signals.{Excerpt.Of(_ids[cell.Row])}.{name} is {Excerpt.Quoted(cell.Text)}, but that signal is "
                + $"{SignalCells.FormOf(kind)}. "
                + (isKnown ? "The model learned it so." : "If it is a category, give each value in a list."));
    }

    private readonly record struct Cell(int Row, string Text, bool IsInList);
}
