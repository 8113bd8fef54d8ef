using System.Text.Json;
using Preford.Features;

namespace Preford.Learning.Online;

/// <summary>What the online additive learner keeps about one ranker, besides its weights.</summary>
/// <param name="Start">Its six starting weights. Those of an average ranker sum to 1.</param>
/// <param name="MeanRange">The running mean of max − min over its lists.</param>
/// <param name="Lists">How many lists that mean stands for.</param>
internal readonly record struct RankerState(double[] Start, double MeanRange, long Lists)
{
    /// <summary>The mean forgets, so that it follows a ranker whose scores change their scale.</summary>
    public const int MostLists = 1000;

    // One freak list can raise the mean only as much as a list of this many times the mean would.
    private const double LargestRatio = 10;

    public static RankerState New { get; } =
        new([.. Enumerable.Repeat(1.0 / RankerFeatures.Count, RankerFeatures.Count)], MeanRange: 0, Lists: 0);

    public static RankerState Read(JsonField ranker) => new(
        ranker["start"].Numbers(RankerFeatures.Count, 0, Limits.Magnitude),
        ranker["meanRange"].Number(0, double.MaxValue),
        ranker["lists"].Whole(0, MostLists));

    public void Write(Utf8JsonWriter json)
    {
        json.WriteRow("start", Start);
        json.WriteNumber("meanRange", MeanRange);
        json.WriteNumber("lists", Lists);
    }

    public RankerState After(double range)
    {
        long lists = Math.Min(Lists + 1, MostLists);
        range = MeanRange > 0 ? Math.Min(range, LargestRatio * MeanRange) : range;
        return this with { MeanRange = MeanRange + (range - MeanRange) / lists, Lists = lists };
    }
}
