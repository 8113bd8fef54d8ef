using System.Globalization;
using Preford.Evaluation;
using Preford.Learning;
using Preford.Studies;

namespace Preford.Benchmarks.Clicks;

/// <summary>What the suites of simulated clicks share: the default learner, two noisy users, and several seeds.</summary>
internal static class ClickTrials
{
    public static ClickSimulation Default { get; } = new(new(Metric.Default));

    public static UserKind[] Users { get; } = [UserKind.Navigational, UserKind.Informational];

    public static int Seeds { get; } =
        int.Parse(Environment.GetEnvironmentVariable("PREFORD_SEEDS") ?? "5", CultureInfo.InvariantCulture);

    /// <summary>Runs one simulation for each seed, and returns the means over seeds, keyed by number of impressions.</summary>
    public static Dictionary<int, Means> Run(Example[] examples, Func<int, ClickSimulation> ofSeed) => Cores
        .Map(
            [.. Enumerable.Range(1, Seeds)],
            seed => (ofSeed(seed) with { Seed = seed }).HeldOut(examples, _ => { }, default),
            default)
        .SelectMany(checkpoints => checkpoints)
        .GroupBy(checkpoint => checkpoint.Impressions)
        .ToDictionary(
            seeds => seeds.Key,
            seeds => new Means(seeds.Average(at => at.HeldOut.Average()), seeds.Average(at => at.Shown - at.ShownByRrf)));

    public sealed record Means(double HeldOut, double ShownOverRrf);
}
