namespace Preford.Feedback;

/// <summary>Numbers the items of votes by name. Names that Unicode holds to be equal are one item.</summary>
internal sealed class ItemNames
{
    private readonly Dictionary<string, int> _bySpelling = new(StringComparer.Ordinal);
    private readonly List<string> _names = [];
    private Dictionary<string, int>? _byMeaning;

    /// <summary>Each item's shortest spelling, which does not depend on the order of the votes.</summary>
    public IReadOnlyList<string> Names => _names;

    public int NumberOf(ReadOnlySpan<char> name) =>
        _bySpelling.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int number) ? number : Add(name.ToString());

    private int Add(string name)
    {
        if (_byMeaning is null && !UnicodeText.IsSimple(name))
        {
            _byMeaning = new(_bySpelling, UnicodeText.Comparer);
        }

        if (_byMeaning?.TryAdd(name, _names.Count) != false)
        {
            _names.Add(name);
            return _bySpelling[name] = _names.Count - 1;
        }

        int number = _bySpelling[name] = _byMeaning[name];
        string known = _names[number];
        _names[number] = (name.Length == known.Length ? string.CompareOrdinal(name, known) : name.Length - known.Length) < 0
            ? name
            : known;
        return number;
    }
}
