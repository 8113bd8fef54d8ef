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
    public static Model Play(IEnumerable<Example> examples, OnlineRule rule, CancellationToken cancellation)
    {
        (Example Example, ClickedList List)[] log =
            [.. examples.SelectMany(example => example.Feedback.Impressions.Select(list => (example, list)))];
        new SplitMix(seed: 0).Shuffle(log.AsSpan());
        foreach ((Example example, ClickedList list) in log)
        {
            cancellation.ThrowIfCancellationRequested();
            Pool pool = rule.Derived.AddTo(new PoolView(example.Pool) { Asker = example.Pool.Asker with { User = list.User } });
            rule.Learn(ImpressionOf(pool, list, example.Context), new(list.Values, []) { IsTimeless = true });
        }

        return rule.ToModel().WithMemory(rule.Derived.Memory);
    }

    /// <summary>A logged list as an impression of a pool, which has the signals that the learner derives.</summary>
    public static Impression ImpressionOf(Pool pool, ClickedList list, string? context) =>
        new(new PoolWithStandIn(pool), list.Items, context);

    /// <summary>A pool with one more item, which holds the position of whatever was shown and is in no ranking.</summary>
    private sealed class PoolWithStandIn(Pool pool) : PoolView(pool)
    {
        public override int Count => base.Count + 1;

        public override string IdOf(int item) => item < base.Count ? base.IdOf(item) : "";
    }
}
