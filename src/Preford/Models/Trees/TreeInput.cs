using System.Text.Json;
using Preford.Features;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>One number that trees can ask about each of a query's best items.</summary>
/// <param name="Kind">What it measures.</param>
/// <param name="Source">The ranker or the signal, if it has one.</param>
/// <param name="Value">For a category, the value whose presence it tells.</param>
internal sealed record TreeInput(TreeInputKind Kind, string Source = "", string Value = "")
{
    // Below every number, so that a split can set the missing ones apart.
    private const float Missing = float.MinValue;
    private const double Largest = 1e30;

    /// <summary>The kind of the signal that it reads, if it reads one.</summary>
    public SignalKind? SignalKind => Kind switch
    {
        TreeInputKind.Number => Rankings.SignalKind.Number,
        TreeInputKind.Date => Rankings.SignalKind.Date,
        TreeInputKind.Category => Rankings.SignalKind.Category,
        _ => null,
    };

    public static TreeInput Read(JsonField input)
    {
        input.AllowOnly("kind", "of", "value");
        return new(
            input["kind"].OneOf<TreeInputKind>(), input.Optional("of")?.Text() ?? "", input.Optional("value")?.Text() ?? "");
    }

    /// <summary>Writes a column for each input. It is fastest if the inputs of one ranker are adjacent.</summary>
    /// <param name="inputs">The inputs.</param>
    /// <param name="pool">The query.</param>
    /// <param name="top">Its best items, in order.</param>
    /// <param name="scores">Their additive scores.</param>
    /// <param name="columns">Input i of the item at place p goes to i × stride + p.</param>
    /// <param name="stride">The length of a column.</param>
    public static void WriteAll(
        TreeInput[] inputs, Pool pool, ReadOnlySpan<int> top, ReadOnlySpan<double> scores, Span<float> columns, int stride)
    {
        using var entries = new Scratch<int>(pool.Count);
        using var minMax = new Scratch<double>(pool.Count);
        string? ranker = null;
        Column column = default;
        ListShape shape = default;
        for (int index = 0; index < inputs.Length; index++)
        {
            TreeInput input = inputs[index];
            Span<float> values = columns.Slice(index * stride, top.Length);
            if (input.SignalKind is { } kind)
            {
                input.WriteSignal(pool.Signals.Find(input.Source, kind), top, values);
            }
            else if (input.Kind <= TreeInputKind.Listings)
            {
                input.WriteOfPool(pool, top, scores, values);
            }
            else
            {
                if (input.Source != ranker)
                {
                    column = pool.ColumnOf(ranker = input.Source);
                    shape = column.Count > 0 ? ListShape.Of(column, minMax.Span[..column.Count]) : default;
                    entries.Span.Fill(-1);
                    for (int entry = 0; entry < column.Count; entry++)
                    {
                        entries.Span[column.Items[entry]] = entry;
                    }
                }

                input.WriteOfRanker(column, shape, minMax.Span, entries.Span, top, values);
            }
        }
    }

    /// <summary>Its expression, given those of an item's additive score and place.</summary>
    public string ToSql(SqlQuery sql, string score, string place)
    {
        return Kind switch
        {
            TreeInputKind.Score => score,
            TreeInputKind.Place => place,
            TreeInputKind.Listings => sql.OfEntries("count(score)"),
            TreeInputKind.MinusRank => sql.OfRanker(Source, "-rank"),
            TreeInputKind.MinMax => sql.OfRanker(Source, "min_max"),
            TreeInputKind.RawScore => sql.OfRanker(Source, "score"),
            TreeInputKind.Top => OfList("top"),
            TreeInputKind.Range => OfList("width"),
            TreeInputKind.Spread => OfList("spread"),
            TreeInputKind.Category =>
                $"coalesce({sql.OfSignal(Source, "max", $"CAST(category = {sql.Dialect.Text(Value)} AS integer)")}, 0)",
            _ => sql.NumberOf(Source),
        };

        string OfList(string column) => sql.Column($"max({sql.OfRanker(Source, column)}) {SqlQuery.OverQuery}");
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("kind", JsonNames.Of(Kind));
        foreach ((string name, string text) in new[] { ("of", Source), ("value", Value) }.Where(member => member.Item2 != ""))
        {
            json.WriteString(name, text);
        }

        json.WriteEndObject();
    }

    private static float Narrowed(double value) => double.IsNaN(value)
        ? Missing
        : (float)double.ClampNative(value, -Largest, Largest);

    private void WriteSignal(SignalColumn? signal, ReadOnlySpan<int> top, Span<float> values)
    {
        values.Fill(Kind == TreeInputKind.Category ? 0 : Missing);
        for (int place = 0; signal is not null && place < top.Length; place++)
        {
            values[place] = signal is NumberColumn numbers ? Narrowed(numbers.Values[top[place]])
                : ((CategoryColumn)signal)[top[place]].Contains(Value) ? 1
                : 0;
        }
    }

    private void WriteOfPool(Pool pool, ReadOnlySpan<int> top, ReadOnlySpan<double> scores, Span<float> values)
    {
        using var listings = new Scratch<int>(pool.Count);
        listings.Span.Clear();
        for (int column = 0; Kind == TreeInputKind.Listings && column < pool.ColumnCount; column++)
        {
            foreach (int item in pool.ColumnAt(column).Items)
            {
                listings.Span[item]++;
            }
        }

        for (int place = 0; place < top.Length; place++)
        {
            values[place] = Kind switch
            {
                TreeInputKind.Score => (float)scores[place],
                TreeInputKind.Place => place + 1,
                _ => listings.Span[top[place]],
            };
        }
    }

    private void WriteOfRanker(
        Column column, ListShape shape, ReadOnlySpan<double> minMax, ReadOnlySpan<int> entries, ReadOnlySpan<int> top,
        Span<float> values)
    {
        if (Kind >= TreeInputKind.Top)
        {
            values.Fill(column.Count == 0 ? Missing
                : Kind == TreeInputKind.Top ? Narrowed(column.Scores[0])
                : Narrowed(Kind == TreeInputKind.Range ? shape.Range : shape.SpreadFactor));
            return;
        }

        ReadOnlySpan<double> scores = Kind == TreeInputKind.MinMax ? minMax : column.Scores;
        for (int place = 0; place < top.Length; place++)
        {
            int entry = entries[top[place]];
            values[place] = entry < 0 ? Missing
                : Kind == TreeInputKind.MinusRank ? -column.Ranks[entry]
                : Narrowed(scores[entry]);
        }
    }
}

/// <summary>In camel case, these are the names in a model file. They are grouped by what they are read from.</summary>
internal enum TreeInputKind
{
    // Of the additive order, and of all rankers.
    Score,
    Place,
    Listings,

    // Of one ranker's entry for the item.
    MinusRank,
    MinMax,
    RawScore,

    // Of one ranker's whole list.
    Top,
    Range,
    Spread,

    // Of one signal.
    Number,
    Date,
    Category,
}
