using Preford.Benchmarks.Harness;
using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Benchmarks.Fusion;

/// <summary>How often each test of <c>compare</c> finds some difference among simulated runs that are equally good.</summary>
internal static class SignificanceSuite
{
    private const int Trials = 1000;
    private const int Queries = 40;

    public static void Run()
    {
        Markdown.Header("Test", "Four runs", "One run, and seven copies of another");
        foreach (SignificanceTest test in Enum.GetValues<SignificanceTest>())
        {
            Markdown.Row($"{test}", Rate(test, runs => runs), Rate(test, runs => [runs[0], .. Enumerable.Repeat(runs[1], 7)]));
        }

        Markdown.End();
    }

    private static string Rate(SignificanceTest test, Func<double[][], double[][]> choose)
    {
        var random = new Random(0);
        int found = Enumerable.Range(0, Trials).Count(trial => FindsDifference(test, choose(Draw(random)), trial));
        return $"{found / (double)Trials:0.0%}";
    }

    /// <summary>Four runs, on queries of unequal difficulty, with skewed noise.</summary>
    private static double[][] Draw(Random random)
    {
        double[] difficulties = [.. Enumerable.Range(0, Queries).Select(_ => random.NextDouble())];
        return Array.ConvertAll(
            Sequences.UpTo(4), _ => Array.ConvertAll(difficulties, at => at + Math.Pow(random.NextDouble(), 2) / 3));
    }

    // Tukey's test is slow, so test only the best run against the worst: no other pair differs unless they do.
    private static bool FindsDifference(SignificanceTest test, double[][] runs, int seed) => test == SignificanceTest.Tukey
        ? new TukeyTest(runs).P(PairedDifference.ByQuery(runs.MaxBy(Enumerable.Sum)!, runs.MinBy(Enumerable.Sum)!)) <= 0.05
        : new RunComparison(new() { Test = test, AllPairs = true, Draws = 1999, Seed = seed })
            .Test("", runs.Index().ToDictionary(run => $"{run.Index}", run => run.Item), "0", _ => { }, CancellationToken.None)
            .Any(contrast => contrast.IsSignificant);
}
