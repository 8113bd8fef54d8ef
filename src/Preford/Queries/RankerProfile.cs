namespace Preford.Rankings;

/// <summary>What a ranker's rankings look like, so that a model can tell when it is served others than it learned from.</summary>
/// <param name="Depth">The length of the longest.</param>
/// <param name="Kind">What their scores mean.</param>
internal sealed record RankerProfile(int Depth, ScoreKind Kind)
{
    public static SortedDictionary<string, RankerProfile> Of(IEnumerable<Pool> pools)
    {
        var profiles = new SortedDictionary<string, RankerProfile>(ByteOrder.Instance);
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

        return profiles;
    }

    public static Dictionary<string, RankerProfile> Of(RunSet runs) => runs.Runs.ToDictionary(
        run => run.Ranker,
        run => new RankerProfile(
            Math.Min(runs.Depth, run.Rankings.Values.Select(ranking => ranking.Count).DefaultIfEmpty().Max()), run.Kind));
}
