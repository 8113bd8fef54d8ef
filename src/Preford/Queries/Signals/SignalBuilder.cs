namespace Preford.Rankings;

/// <summary>Collects one signal's values, in the order of their rows. The first of them settles its kind.</summary>
/// <param name="name">The signal's name.</param>
/// <param name="absent">The number of a row that is given none.</param>
/// <param name="capacity">About how many rows there will be.</param>
internal sealed class SignalBuilder(string name, double absent = double.NaN, int capacity = 0)
{
    private List<double>? _numbers;
    private CategoryColumn.Builder? _values;

    public string Name { get; } = SignalColumns.CheckName(name);

    public SignalKind? Kind { get; private set; }

    /// <summary>The last row that was given a value, or −1.</summary>
    public int LastRow { get; private set; } = -1;

    /// <summary>Gives a row its one number or date, unless the signal is of another kind.</summary>
    public bool TryAdd(int row, double value, SignalKind kind = SignalKind.Number)
    {
        if ((Kind ??= kind) != kind)
        {
            return false;
        }

        Fill(row).Add(value);
        LastRow = row;
        return true;
    }

    /// <summary>Adds a value of a category to a row, unless the signal is of another kind.</summary>
    /// <exception cref="InvalidInputException">The value is too long.</exception>
    public bool TryAdd(int row, string value)
    {
        if ((Kind ??= SignalKind.Category) != SignalKind.Category)
        {
            return false;
        }

        End(row).Add(Name, value);
        LastRow = row;
        return true;
    }

    /// <summary>The column of so many rows, or null if it was given no value.</summary>
    public SignalColumn? Build(int rows) => Kind switch
    {
        null => null,
        SignalKind.Category => End(rows).Build(Name),
        { } kind => new NumberColumn(Name, kind, [.. Fill(rows)]),
    };

    private List<double> Fill(int rows)
    {
        for (_numbers ??= new(capacity); _numbers.Count < rows;)
        {
            _numbers.Add(absent);
        }

        return _numbers;
    }

    private CategoryColumn.Builder End(int rows)
    {
        for (_values ??= new(capacity); _values.Rows < rows;)
        {
            _values.EndRow();
        }

        return _values;
    }
}
