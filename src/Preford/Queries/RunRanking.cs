namespace Preford.Rankings;

/// <summary>One query's entries in a run, packed, in the order that they were read. They may repeat an item.</summary>
/// <param name="ids">The UTF-8 ids, end to end.</param>
/// <param name="ends">Where each id ends in <paramref name="ids"/>.</param>
/// <param name="scores">One finite score for each id.</param>
internal sealed class RunRanking(byte[] ids, int[] ends, double[] scores) : IEntries<Utf8Id>
{
    public static RunRanking Empty { get; } = new([], [], []);

    public int Count => scores.Length;

    public ReadOnlySpan<double> Scores => scores;

    public static RunRanking Of(ReadOnlySpan<Utf8Id> ids, double[] scores)
    {
        var bytes = new List<byte>();
        int[] ends = new int[ids.Length];
        for (int entry = 0; entry < ends.Length; entry++)
        {
            bytes.AddRange(ids[entry].Bytes);
            ends[entry] = bytes.Count;
        }

        return new([.. bytes], ends, scores);
    }

    public RunRanking Negated() => new(ids, ends, Array.ConvertAll(scores, score => -score));

    public Utf8Id IdAt(int entry)
    {
        int start = entry == 0 ? 0 : ends[entry - 1];
        return new(ids, start, ends[entry] - start);
    }

    /// <summary>The first entry with this id, or −1.</summary>
    public int IndexOf(ReadOnlySpan<byte> id)
    {
        // One search of all the ids' text settles nearly every case.
        for (int from = 0; ids.AsSpan(from).IndexOf(id) is >= 0 and int offset;)
        {
            int found = Array.BinarySearch(ends, from + offset + 1), entry = found < 0 ? ~found : found;
            if (IdAt(entry).Bytes.SequenceEqual(id))
            {
                return entry;
            }

            from = ends[entry];
        }

        return -1;
    }

    public RunRanking Without(Utf8Id id)
    {
        if (IndexOf(id.Bytes) < 0)
        {
            return this;
        }

        int[] kept = [.. Enumerable.Range(0, Count).Where(entry => !IdAt(entry).Equals(id))];
        return Of(Array.ConvertAll(kept, IdAt), Array.ConvertAll(kept, entry => scores[entry]));
    }

    public void CopyTo(Span<Utf8Id> ids, Span<double> scores)
    {
        Scores.CopyTo(scores);
        for (int entry = 0; entry < Count; entry++)
        {
            ids[entry] = IdAt(entry);
        }
    }
}

/// <summary>Rankings by query that are kept outside memory, so that fetching one has a cost.</summary>
internal interface IStoredRankings : IReadOnlyDictionary<string, RunRanking>
{
    /// <summary>The number of a query's entries, or 0.</summary>
    int CountOf(string query);
}
