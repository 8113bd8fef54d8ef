using Preford.Evaluation;
using Preford.Learning;

namespace Preford.Studies;

/// <summary>The held-out gain over the baseline, against the number of queries that the model learns from.</summary>
internal static class GainCurve
{
    private const int Fewest = 4, Growth = 2;

    // A small sample may be lucky, so several are drawn. Training on them is cheap.
    private const int MostSamples = 4;

    /// <summary>Learns from seeded samples of each training fold, and scores on the study's own held-out queries.</summary>
    /// <remarks>The last point is the study's own result. Progress goes from 0 to 1.</remarks>
    public static (int Queries, PairedDifference Gain)[] Of(
        Retraining retraining, Action<double> progress, CancellationToken cancellation)
    {
        (StudyPlan study, IReadOnlyList<Example> examples, HeldOutScores heldOut) = retraining;
        var validation = new CrossValidation(examples, study.Folds, study.Metric, cancellation);
        int most = validation.Folds.Training(0).Length;
        int[] sizes = [.. SizesBelow(most)];
        var steps = new StepCounter(sizes.Sum(SamplesOf) * heldOut.Folds, progress);
        return
        [
            .. sizes.Select(size => (size, PairedDifference.Of(Values(size), heldOut.Values[heldOut.Baseline]))),
            (most, heldOut.Difference(Approach.Learned, heldOut.Baseline)),
        ];

        int SamplesOf(int size) => Math.Clamp(most / size / Growth, 1, MostSamples);

        double[] Values(int size)
        {
            double[][] samples = [.. Enumerable.Range(0, SamplesOf(size)).Select(sample => HeldOut(size, sample))];
            return [.. examples.Select((_, query) => samples.Average(values => values[query]))];
        }

        // Each fold has a shuffle of its own, and a larger sample holds the smaller ones.
        double[] HeldOut(int size, int sample)
        {
            int fold = 0;
            return validation.HeldOut(set =>
            {
                Example[] shuffled = [.. set.Examples];
                new SplitMix(sample, fold++).Shuffle(shuffled.AsSpan());
                return steps.Count(retraining.Train(new(shuffled[..size]), cancellation));
            });
        }
    }

    private static IEnumerable<int> SizesBelow(int most)
    {
        for (int size = Fewest; size < 0.75 * most; size *= Growth)
        {
            yield return size;
        }
    }
}
