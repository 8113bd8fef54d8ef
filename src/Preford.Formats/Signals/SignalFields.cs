using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Signals;

/// <summary>The signals of one file, by name. It leaves out, with a warning, those that are only text for people.</summary>
internal sealed class SignalFields(string file, Func<string, bool> isKnownCategory)
{
    // Fewer values do not show that none recurs.
    private const int FewestNames = 20;

    private readonly OrderedDictionary<string, SignalBuilder> _builders = [];
    private readonly OrderedDictionary<string, string> _leftOut = [];
    private readonly IdPool _values = new();

    public int Count => _builders.Count;

    public SignalBuilder this[string name] => _builders.GetValueOrDefault(name) ?? (_builders[name] = new(name));

    public void LeaveOut(string name, string because) => _leftOut.TryAdd(name, because);

    /// <summary>Adds a value of a category, unless the signal is of another kind.</summary>
    public bool TryAdd(SignalBuilder signal, int row, ReadOnlySpan<char> value)
    {
        if (value.Length > Limits.CategoryLength && !isKnownCategory(signal.Name) && signal.Kind is null or SignalKind.Category)
        {
            LeaveOut(signal.Name, "long text");
        }

        return _leftOut.ContainsKey(signal.Name) || signal.TryAdd(row, _values.Of(value));
    }

    public SignalColumn[] Build(int rows, WorkContext context)
    {
        SignalColumn[] columns = [.. _builders.Values.Select(signal => signal.Build(rows)).OfType<SignalColumn>()];
        foreach (CategoryColumn names in columns.OfType<CategoryColumn>().Where(NamesItsRows))
        {
            LeaveOut(names.Name, "another text in each row");
        }

        foreach (string empty in _builders.Keys.Where(name => _builders[name].Kind is null))
        {
            LeaveOut(empty, "no values");
        }

        if (_leftOut.Count > 0)
        {
            context.Warn($"{file}: these are not used as signals: "
                + $"{Words.Some([.. _leftOut], 10, one => $"{Excerpt.Quoted(one.Key)} ({one.Value})")}.");
        }

        return Array.FindAll(columns, column => !_leftOut.ContainsKey(column.Name));
    }

    /// <summary>As a title or a URL does. Such a value is met too seldom to be learned.</summary>
    private bool NamesItsRows(CategoryColumn column) =>
        !isKnownCategory(column.Name) && column.Values.Length >= FewestNames && column.Values.Length <= 1.1 * column.Count
        && column.Values.ToArray().Distinct().Count() > 0.9 * column.Values.Length;
}
