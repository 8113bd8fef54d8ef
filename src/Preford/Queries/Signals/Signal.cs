namespace Preford.Rankings;

/// <summary>Makes signals: named facts about items, such as a price, that a model can learn to order by.</summary>
/// <remarks>
/// Null means that an item has no value, which is a case of its own and never a 0. A name has 1 to 100 characters, is not a
/// ranker's, and does not begin with "memory.". A signal holds no data, so make it once and use it for every query.
/// </remarks>
/// <example>
/// <code>
/// Signal&lt;Product&gt;[] signals =
///     [Signal.Number("price", (Product p) => p.Price), Signal.Category("brand", (Product p) => p.Brand)];
/// var hits = model.Rank(new Query&lt;Product&gt;(keywordRanking) { Signals = signals }, top: 10);
/// </code>
/// </example>
public static class Signal
{
    /// <summary>A finite number, in any unit. A model learns a curve for it, which may rise, fall or peak.</summary>
    /// <exception cref="InvalidInputException">The name is not valid.</exception>
    public static Signal<T> Number<T>(string name, Func<T, double?> value) => new NumberSignal<T>(name, SignalKind.Number, value);

    /// <summary>True or false, which is the number 1 or 0.</summary>
    /// <exception cref="InvalidInputException">The name is not valid.</exception>
    public static Signal<T> Flag<T>(string name, Func<T, bool?> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return Number<T>(name, item => value(item) is bool flag ? (flag ? 1 : 0) : null);
    }

    /// <summary>A time, which a model sees as an age at the <see cref="Query{T}.Time"/> of the query.</summary>
    /// <exception cref="InvalidInputException">The name is not valid.</exception>
    public static Signal<T> Date<T>(string name, Func<T, DateTimeOffset?> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return new NumberSignal<T>(name, SignalKind.Date, item => value(item) is { } time ? NumberColumn.DaysOf(time) : null);
    }

    /// <summary>One of some values, such as a brand. A model learns a weight for each common value.</summary>
    /// <exception cref="InvalidInputException">The name is not valid.</exception>
    public static Signal<T> Category<T>(string name, Func<T, string?> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return new CategorySignal<T>(name, (item, row) => row.Add(name, value(item)));
    }

    /// <summary>Any number of such values, such as genres. Their weights add up.</summary>
    /// <exception cref="InvalidInputException">The name is not valid.</exception>
    public static Signal<T> Categories<T>(string name, Func<T, IEnumerable<string>?> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return new CategorySignal<T>(name, (item, row) =>
        {
            IEnumerable<string>? given = values(item);
            foreach (string value in given as string[] ?? [.. given ?? []])
            {
                row.Add(name, value);
            }
        });
    }

    private sealed class NumberSignal<T>(string name, SignalKind kind, Func<T, double?> value) : Signal<T>(name)
    {
        private readonly Func<T, double?> _value = value ?? throw new ArgumentNullException(nameof(value));

        internal override SignalColumn Read(ReadOnlySpan<T> items, Func<int, string> idOf)
        {
            double[] values = new double[items.Length];
            for (int item = 0; item < values.Length; item++)
            {
                values[item] = _value(items[item]) is not double number ? double.NaN
                    : double.IsFinite(number) ? number
                    : throw NotFinite(idOf(item), number);
            }

            return new NumberColumn(Name, kind, values);
        }

        private InvalidInputException NotFinite(string id, double number) =>
            new(Invariant($"The signal {Name} of {id} is {number}. Give it a finite number, or null if it has none."));
    }

    private sealed class CategorySignal<T>(string name, Action<T, CategoryColumn.Builder> addValues) : Signal<T>(name)
    {
        internal override SignalColumn Read(ReadOnlySpan<T> items, Func<int, string> idOf)
        {
            var column = new CategoryColumn.Builder(items.Length);
            foreach (T item in items)
            {
                addValues(item, column);
                column.EndRow();
            }

            return column.Build(Name);
        }
    }
}

/// <summary>How to read one signal from an item. <see cref="Signal"/> makes them.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
public abstract class Signal<T>
{
    private protected Signal(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = SignalColumns.CheckName(name);
    }

    /// <summary>The name by which a model knows it.</summary>
    public string Name { get; }

    /// <summary>Reads several signals from the same items, with dates as days since 1970.</summary>
    internal static SignalColumn[] ReadAll(IReadOnlyList<Signal<T>> signals, ReadOnlySpan<T> items, Func<int, string> idOf)
    {
        SignalColumns.CheckCount(signals.Count);
        var columns = new SignalColumn[signals.Count];
        for (int index = 0; index < columns.Length; index++)
        {
            columns[index] = (signals[index] ?? throw new ArgumentNullException(nameof(signals), "A signal is null."))
                .Read(items, idOf);
        }

        return columns;
    }

    internal abstract SignalColumn Read(ReadOnlySpan<T> items, Func<int, string> idOf);
}
