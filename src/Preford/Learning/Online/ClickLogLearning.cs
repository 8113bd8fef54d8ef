using Preford.Feedback;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>Learns from a batch of logged impressions, by playing them to an online learner's rule.</summary>
/// <remarks>
/// They are shuffled with a fixed seed, since the learner takes the latest feedback to matter most. Each is played once: a
/// repeat would count as new evidence, and fit the noise of a small log.
/// </remarks>
internal static class ClickLogLearning
{
    public static Model Play(TrainingSet set, OnlineRule rule, CancellationToken cancellation)
    {
        (Example Example, ClickedList List)[] log =
            [.. set.Examples.SelectMany(example => example.Feedback.Impressions.Select(list => (example, list)))];
        new SplitMix(seed: 0).Shuffle(log.AsSpan());
        foreach ((Example example, ClickedList list) in log)
        {
            cancellation.ThrowIfCancellationRequested();
            rule.Learn(new(new PoolWithStandIn(example.Pool), list.Items, example.Context), list.Clicked, pairs: [], ages: false);
        }

        return rule.ToModel();
    }

    /// <summary>A pool with one more item, which holds the position of whatever was shown and is in no ranking.</summary>
    private sealed class PoolWithStandIn(Pool pool) : Pool
    {
        public override int Count => pool.Count + 1;

        public override int ColumnCount => pool.ColumnCount;

        public override Comparison<int> TieBreak => pool.TieBreak;

        public override Column ColumnAt(int index) => pool.ColumnAt(index);

        public override string RankerAt(int index) => pool.RankerAt(index);

        public override string IdOf(int item) => item < pool.Count ? pool.IdOf(item) : "";

        public override int Find(string id) => pool.Find(id);
    }
}
