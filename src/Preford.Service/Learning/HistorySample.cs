using Preford.Service.Storage;

namespace Preford.Service.Learning;

/// <summary>Chooses which versions of a model stay in its history.</summary>
internal static class HistorySample
{
    /// <summary>A history of twice as many versions is thinned to about this many.</summary>
    public const int Points = 200;

    /// <summary>
    /// The versions to drop. Expired ones always go. A long history keeps an even sample over time, the latest versions, and the
    /// latest changes by administrators, each with the version before it as a target for a rollback.
    /// </summary>
    public static IEnumerable<long> Surplus(List<HistoryRow> history, long oldestVersion)
    {
        List<HistoryRow> kept = history.FindAll(row => row.Version >= oldestVersion);
        if (kept.Count > 2 * Points)
        {
            long start = kept[0].MadeAt, width = Math.Max(0, kept[^1].MadeAt - start) / (Points / 2) + 1;
            kept =
            [
                .. kept.DistinctBy(row => (row.MadeAt - start) / width),
                .. kept.TakeLast(Points / 4),
                .. kept.Zip(kept.Skip(1)).Where(step => step.Second.Change != nameof(Change.Learned)).TakeLast(Points / 4)
                    .SelectMany(step => new[] { step.First, step.Second }),
            ];
        }

        return history.Except(kept).Select(row => row.Version);
    }
}
