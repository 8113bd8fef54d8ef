namespace Preford.Rankings;

/// <summary>The shape of a ranker's rankings. A model keeps it, to notice input that differs from its training.</summary>
/// <param name="Depth">The length of the longest.</param>
/// <param name="Kind">What their scores mean.</param>
internal sealed record RankerProfile(int Depth, ScoreKind Kind)
{
    public static SortedDictionary<string, RankerProfile> Of(IEnumerable<Pool> pools)
    {
        var profiles = new Dictionary<string, RankerProfile>();
        foreach (Pool pool in pools)
        {
            for (int index = 0; index < pool.ColumnCount; index++)
            {
                Column column = pool.ColumnAt(index);
                if (!profiles.TryGetValue(column.Ranker, out RankerProfile? known) || column.Count > known.Depth)
                {
                    profiles[column.Ranker] = new(column.Count, column.Kind);
                }
            }
        }

        return new(profiles, ByteOrder.Instance);
    }

    public static Dictionary<string, RankerProfile> Of(QuerySource source)
    {
        var profiles = new Dictionary<string, RankerProfile>();
        for (int ranker = 0; ranker < source.Headers.Length; ranker++)
        {
            int longest = source.Queries.Count == 0 ? 0 : source.Queries.Max(query => source.CountOf(ranker, query));
            profiles[source.Rankers[ranker]] = new(Math.Min(source.Depth, longest), source.Headers[ranker].Kind);
        }

        return profiles;
    }
}
