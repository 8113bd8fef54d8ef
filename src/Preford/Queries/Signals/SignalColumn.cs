using System.Globalization;

namespace Preford.Rankings;

/// <summary>What a signal's values are. In camel case, these are the names in files and messages.</summary>
internal enum SignalKind
{
    /// <summary>A flag is the number 0 or 1.</summary>
    Number,

    /// <summary>In a table, days since 1970. In a pool, the age in days at the time of the query.</summary>
    Date,

    /// <summary>None, one or several values.</summary>
    Category,
}

/// <summary>One signal's values for the items of a pool, or for the rows of a table. It is immutable.</summary>
internal abstract class SignalColumn(string name, SignalKind kind)
{
    public string Name => name;

    public SignalKind Kind => kind;

    public abstract int Count { get; }

    /// <summary>Whether two rows differ. A signal that is constant in a pool changes no order there.</summary>
    public abstract bool Varies { get; }

    /// <summary>The column of these rows, in this order. A row that it lacks, such as −1, has no value.</summary>
    public abstract SignalColumn Select(ReadOnlySpan<int> rows);

    /// <summary>A row's value in a few words, for people. A date must have become an age.</summary>
    public abstract string Describe(int row);

    /// <summary>This column, with its gaps filled from another of the same kind and length.</summary>
    public abstract SignalColumn Or(SignalColumn other);
}

/// <param name="name">The signal's name.</param>
/// <param name="kind">A number or a date.</param>
/// <param name="values">Finite, or NaN for a missing one.</param>
internal sealed class NumberColumn(string name, SignalKind kind, double[] values) : SignalColumn(name, kind)
{
    public ReadOnlySpan<double> Values => values;

    public override int Count => values.Length;

    public override bool Varies => values.Length > 1 && Values.ContainsAnyExcept(values[0]);

    public static double DaysOf(DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).TotalDays;

    /// <summary>Reads a date that starts with its year, with or without a time. One without a zone is in UTC.</summary>
    public static bool TryParseDate(ReadOnlySpan<char> text, out DateTimeOffset time)
    {
        time = default;
        text = text.EndsWith(" UTC") ? text[..^4] : text;
        return text is [>= '0' and <= '9', _, _, _, '-' or '/', _, _, '-' or '/', _, _, ..]
            && text[10..] is [] or ['T' or ' ', _, _, ':', ..]
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out time);
    }

    public override SignalColumn Select(ReadOnlySpan<int> rows)
    {
        double[] selected = new double[rows.Length];
        for (int place = 0; place < rows.Length; place++)
        {
            selected[place] = (uint)rows[place] < values.Length ? values[rows[place]] : double.NaN;
        }

        return new NumberColumn(Name, Kind, selected);
    }

    public override SignalColumn Or(SignalColumn other) => new NumberColumn(
        Name, Kind, [.. values.Select((own, row) => double.IsNaN(own) ? ((NumberColumn)other).Values[row] : own)]);

    public override string Describe(int row) => double.IsNaN(values[row]) ? "missing" : Describe(values[row], Kind);

    public static string Describe(double value, SignalKind kind) =>
        (Math.Abs(value) is >= 1000 and < 1e15 ? Invariant($"{value:N0}") : Invariant($"{value:G4}"))
        + (kind == SignalKind.Date ? " days old" : "");

    /// <summary>Turns dates into their ages on a day.</summary>
    public NumberColumn AgesOn(double day) => new(Name, Kind, Array.ConvertAll(values, date => day - date));
}

/// <param name="name">The signal's name.</param>
/// <param name="ends">Where each row's values end.</param>
/// <param name="values">The rows' values, end to end. Those of one row are distinct.</param>
internal sealed class CategoryColumn(string name, int[] ends, string[] values) : SignalColumn(name, SignalKind.Category)
{
    public override int Count => ends.Length;

    /// <summary>The values of all rows.</summary>
    public ReadOnlySpan<string> Values => values;

    /// <summary>The <see cref="StableHash"/> of each of those, by which weights and memories find them.</summary>
    public ulong[] Hashes => field ??= Array.ConvertAll(values, static value => StableHash.Of(value));

    /// <summary>Where each row's values end among them.</summary>
    public ReadOnlySpan<int> Ends => ends;

    public override bool Varies => Enumerable.Range(0, Count).Any(row => !this[row].SequenceEqual(this[0]));

    public ReadOnlySpan<string> this[int row] =>
        (uint)row < ends.Length ? values.AsSpan((row == 0 ? 0 : ends[row - 1])..ends[row]) : [];

    public override SignalColumn Select(ReadOnlySpan<int> rows)
    {
        var selected = new Builder(rows.Length);
        foreach (int row in rows)
        {
            selected.AddRow(this[row]);
        }

        return selected.Build(Name);
    }

    public override SignalColumn Or(SignalColumn other)
    {
        var filled = new Builder(Count);
        for (int row = 0; row < Count; row++)
        {
            filled.AddRow(this[row].IsEmpty ? ((CategoryColumn)other)[row] : this[row]);
        }

        return filled.Build(Name);
    }

    public override string Describe(int row) => this[row].IsEmpty ? "missing" : Words.Some([.. this[row]], 3, value => value);

    /// <summary>Makes a column row by row, with room for so many at first.</summary>
    internal sealed class Builder(int rows)
    {
        private const int LongRow = 32;

        private readonly List<int> _ends = new(rows);
        private readonly List<string> _values = new(rows);
        private HashSet<string>? _ofLongRow;

        /// <summary>How many rows have ended.</summary>
        public int Rows => _ends.Count;

        /// <summary>Adds a row whose values are distinct.</summary>
        public void AddRow(ReadOnlySpan<string> values)
        {
            _values.AddRange(values);
            EndRow();
        }

        /// <summary>Adds a value to the present row, unless it is empty or there already.</summary>
        /// <exception cref="InvalidInputException">The value is too long.</exception>
        public void Add(string name, string? value)
        {
            if (string.IsNullOrEmpty(value) || !IsNewToRow(value))
            {
                return;
            }

            if (value.Length > Limits.CategoryLength)
            {
                throw new InvalidInputException(
                    Invariant($"The signal {name} has a value of over {Limits.CategoryLength} characters. Give shorter ones."));
            }

            _values.Add(GivenIds.Check(value, "A category's value"));
        }

        public void EndRow()
        {
            _ends.Add(_values.Count);
            _ofLongRow = null;
        }

        public CategoryColumn Build(string name) => new(name, [.. _ends], [.. _values]);

        private bool IsNewToRow(string value)
        {
            int start = Rows == 0 ? 0 : _ends[^1];
            return _values.Count - start < LongRow
                ? _values.Count == start || _values.IndexOf(value, start) < 0
                : (_ofLongRow ??= [.. _values[start..]]).Add(value);
        }
    }
}
