using System.Runtime.InteropServices;

namespace Preford.Formats.Comparisons;

/// <summary>Names laid end to end, so that a row allocates nothing.</summary>
internal sealed class NameBatch
{
    private readonly List<char> _characters = [];
    private readonly List<int> _starts = [0];

    public int Count => _starts.Count - 1;

    public int Characters => _characters.Count;

    public ReadOnlySpan<char> this[int index] => CollectionsMarshal.AsSpan(_characters)[_starts[index].._starts[index + 1]];

    public void Add(ReadOnlySpan<char> name)
    {
        _characters.AddRange(name);
        _starts.Add(_characters.Count);
    }

    public void Clear()
    {
        _characters.Clear();
        _starts.RemoveRange(1, Count);
    }
}
