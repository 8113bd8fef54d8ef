namespace Preford.Formats.Text;

/// <summary>Keeps one string for each id, since a log repeats the same few many times.</summary>
internal sealed class IdPool
{
    private readonly HashSet<string> _ids = [];

    public string Of(ReadOnlySpan<char> id)
    {
        if (!_ids.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out string? kept))
        {
            _ids.Add(kept = id.ToString());
        }

        return kept;
    }
}
