using Preford.Formats;
using Preford.Learning;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Benchmarks.Harness;

/// <summary>The public data sets below <c>PREFORD_DATA</c>.</summary>
internal static class RealData
{
    public static ReadContext Quiet { get; } = new(_ => { }, _ => { }, CancellationToken.None);

    public static IEnumerable<string> FusionSets =>
        Directory.GetDirectories(PathOf("fusion")).Select(folder => Path.GetFileName(folder)).Order(StringComparer.Ordinal);

    public static string PathOf(string relative) => Path.Combine(
        Environment.GetEnvironmentVariable("PREFORD_DATA") ?? throw new InvalidOperationException("PREFORD_DATA is not set."),
        relative);

    public static string RunsOf(string set) => PathOf($"fusion/{set}/runs");

    public static string QrelsOf(string set) => PathOf($"fusion/{set}/qrels.txt");

    public static Run[] ReadRuns(string set) => RunFiles.Read([RunsOf(set)], Quiet);

    public static Example[] ExamplesOf(string set) => ExamplesOf(set, ReadRuns(set));

    /// <summary>A set's judged queries, with other runs than its own.</summary>
    public static Example[] ExamplesOf(string set, IReadOnlyList<Run> runs) =>
        new JudgedQueries(new(runs), JudgmentFiles.Read(QrelsOf(set), Quiet), skipUnjudged: false).Examples(_ => { }, default);
}
