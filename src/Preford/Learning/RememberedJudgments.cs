using Preford.Features;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>
/// Gives a batch model a memory of how often each item was near the top of a query, and how often it was good there.
/// </summary>
/// <remarks>
/// Each example is learned from with its own counts left out of that memory. Otherwise the memory would hold the answer, and get
/// a weight that new queries do not bear out.
/// </remarks>
internal static class RememberedJudgments
{
    private const int Depth = 30;

    public static FeedbackMemory NewMemory(TrainingSet set, int size) => new(
        FeedbackMemory.KeyFrom(
            set.Examples.SelectMany(one => Model.Rrf().Top(one.Pool, 1).Select(one.Pool.IdOf)).Order(ByteOrder.Instance)),
        size);

    /// <summary>Adds examples with judgments or pairs to a memory, and returns them with its signals.</summary>
    public static TrainingSet Fill(FeedbackMemory memory, TrainingSet set, CancellationToken cancellation)
    {
        (int[] Items, double[] Gains)[] tops = Cores.Map(set.Examples, TopOf, cancellation);
        var rates = new PositionRates();
        Array.ForEach(tops, top => rates.Add(top.Gains));
        double[] expected = set.Rankers.Count > 0
            ? rates.Of(Depth)
            : [.. Enumerable.Repeat(
                tops.SelectMany(top => top.Gains).DefaultIfEmpty().Average(), tops.Max(top => top.Items.Length))];

        foreach (((int[] items, double[] gains), Example example) in tops.Zip(set.Examples))
        {
            for (int place = 0; place < items.Length; place++)
            {
                memory.Add(example.Pool.IdOf(items[place]), new((float)gains[place], (float)expected[place]));
            }
        }

        // A query with both judgments and pairs is two examples with one pool, and neither may see what the other added.
        var ofPools = set.Examples.Zip(tops).ToLookup(one => one.First.Pool.Root, one => one.Second);
        return new(Cores.Map(set.Examples, Recalled, cancellation));

        Example Recalled(Example example)
        {
            var own = new Counts[example.Pool.Count];
            foreach ((int[] items, double[] gains) in ofPools[example.Pool.Root])
            {
                foreach ((int place, int item) in items.Index())
                {
                    own[item] = new(own[item].Observed + (float)gains[place], own[item].Expected + (float)expected[place]);
                }
            }

            return new(memory.Recall(example.Pool, own), example.Feedback, example.Context);
        }
    }

    /// <summary>The best items by the untrained blend, or all if nothing ranks them, with 1 for each good one.</summary>
    private static (int[] Items, double[] Gains) TopOf(Example example)
    {
        Pool pool = example.Pool;
        int[] top = Model.Blend().Top(pool, pool.ColumnCount > 0 ? Depth : int.MaxValue);
        if (example.Feedback.Grades is { } grades)
        {
            top = Array.FindAll(top, grades.Counts);
            return (top, Array.ConvertAll(top, item => grades.GradeOrZero(item) > 0 ? 1.0 : 0));
        }

        var leads = new Dictionary<int, double>();
        foreach ((int winner, int loser, double weight) in example.Feedback.Pairs)
        {
            leads[winner] = leads.GetValueOrDefault(winner) + weight;
            leads[loser] = leads.GetValueOrDefault(loser) - weight;
        }

        top = Array.FindAll(top, leads.ContainsKey);
        return (top, Array.ConvertAll(top, item => leads[item] > 0 ? 1.0 : 0));
    }
}
