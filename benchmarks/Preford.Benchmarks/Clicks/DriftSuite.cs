using System.Text;
using Preford.Benchmarks.Harness;
using Preford.Learning;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Benchmarks.Clicks;

/// <summary>
/// Held-out nDCG@10 after a set's best ranker is shuffled, against a learner that never had that ranker.
/// </summary>
internal static class DriftSuite
{
    private const int Shuffle = 20_000;
    private const int End = 25_000;

    public static void Run()
    {
        Markdown.Header(
            "Set", "Shuffled ranker", "User", "Before", "Right after", $"{End - Shuffle:N0} later", "Without it", "Difference");
        foreach (string set in RealData.DevelopmentSets)
        {
            Run[] runs = RealData.ReadRuns(set);
            Example[] examples = RealData.ExamplesOf(set, runs);
            Run best = runs.MaxBy(run => RankerSummary.Of(run.Ranker, examples, ClickTrials.Default.Metric).Values.Average())!;
            Run[] others = Array.FindAll(runs, run => run != best);
            Example[] withoutBest = RealData.ExamplesOf(set, others);
            foreach (UserKind user in ClickTrials.Users)
            {
                var drifting = ClickTrials.Run(examples, seed => ClickTrials.Default with
                {
                    User = user,
                    Checkpoints = [Shuffle - 1, Shuffle, End],
                    Drift = (Shuffle, RealData.ExamplesOf(set, [.. others, Shuffled(best, seed)])),
                });
                double without =
                    ClickTrials.Run(withoutBest, _ => ClickTrials.Default with { User = user, Checkpoints = [End] })[End].HeldOut;
                double[] values = [drifting[Shuffle - 1].HeldOut, drifting[Shuffle].HeldOut, drifting[End].HeldOut, without];
                string difference = Markdown.Signed(drifting[End].HeldOut - without);
                Markdown.Row([set, best.Ranker, $"{user}", .. values.Select(value => $"{value:0.0000}"), difference]);
            }
        }

        Markdown.End();
    }

    /// <summary>The same items and the same scores in each ranking, matched at random.</summary>
    private static Run Shuffled(Run run, int seed) => new(
        run.Header,
        run.Rankings.Keys.Order(ByteOrder.Instance).Index()
            .ToDictionary(query => query.Item, query => Shuffled(run.Rankings[query.Item], new(seed, query.Index))));

    private static RunRanking Shuffled(RunRanking ranking, SplitMix random)
    {
        List<byte> ids = [];
        int[] ends = new int[ranking.Count];
        for (int entry = 0; entry < ends.Length; entry++)
        {
            ids.AddRange(Encoding.UTF8.GetBytes(ranking.IdAt(entry).Text));
            ends[entry] = ids.Count;
        }

        double[] scores = [.. ranking.Scores];
        random.Shuffle(scores);
        return new([.. ids], ends, scores);
    }
}
