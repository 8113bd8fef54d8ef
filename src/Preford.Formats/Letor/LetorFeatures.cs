using Preford.Formats.Signals;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Letor;

/// <summary>Reads a feature file as signals named 1, 2, … As in SVMlight, a feature that a line leaves out is 0.</summary>
internal static class LetorFeatures
{
    public static SignalRows Read(TextInput text, SignalReadOptions options)
    {
        var (lines, rows) = (new LetorLines(text), new SignalRows(text, hasQueries: true, hasItems: true));
        var features = new Dictionary<long, SignalBuilder>();
        while (lines.MoveNext())
        {
            int row = rows.Add(lines.Query, lines.Item, features.Count, text.Line);
            ReadOnlySpan<char> fields = lines.Features.Span;
            foreach (Range range in fields.SplitAny())
            {
                if (fields[range] is not { IsEmpty: false } field)
                {
                    continue;
                }

                int colon = field.IndexOf(':');
                if (colon < 0 || !Number.TryParseCount(field[..colon], out var number) || FeatureOf(number).LastRow == row)
                {
                    throw text.Fault($"{Excerpt.Quoted(field)} does not start with a new feature's number. Write it as 7:0.5.");
                }

                features[number].TryAdd(row, ValueOf(field[(colon + 1)..], field));
            }
        }

        // What a model learned from another file is 0 throughout this one, and not missing.
        foreach (string name in options.Known.Keys)
        {
            if (Number.TryParseCount(name, out var number) && rows.Count > 0 && FeatureOf(number) is { Kind: null } absent)
            {
                absent.TryAdd(row: 0, value: 0);
            }
        }

        rows.Columns = [.. features.Values.Select(feature => feature.Build(rows.Count)!)];
        return rows;

        SignalBuilder FeatureOf(long number) => features.GetValueOrDefault(number) ?? (features.Count < Limits.Signals
            ? features[number] = new(Invariant($"{number}"), absent: 0)
            : throw text.Fault(Invariant($"the features pass the limit of {Limits.Signals:N0} signals. Leave some out.")));

        double ValueOf(ReadOnlySpan<char> value, ReadOnlySpan<char> field) =>
            Number.TryParse(value, out double number) ? number
            : value.Equals("NULL", StringComparison.OrdinalIgnoreCase) ? double.NaN
            : throw text.Fault($"{Excerpt.Quoted(field)} holds no finite number. Give one, or NULL if it is missing.");
    }
}
