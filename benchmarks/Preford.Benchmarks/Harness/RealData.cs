using Preford.Formats;
using Preford.Learning;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Benchmarks.Harness;

/// <summary>The public data sets below <c>PREFORD_DATA</c>.</summary>
internal static class RealData
{
    public static WorkContext Quiet { get; } = new(_ => { }, _ => { }, CancellationToken.None);

    /// <summary>The fusion sets that the learners' defaults were chosen on.</summary>
    public static string[] DevelopmentSets { get; } = ["acordar2", "dl19", "mq2008-agg", "robust03", "scifact"];

    /// <summary>The fusion sets that played no part in that choice. Their figures are reported in tables of their own.</summary>
    public static string[] TestSets { get; } =
    [
        "bright-biology", "bright-economics", "cast20", "clinical-trials22", "codec-document", "dl21", "dsebench", "jqara",
        "touche",
    ];

    public static string PathOf(string relative) => Path.Combine(
        Environment.GetEnvironmentVariable("PREFORD_DATA") ?? throw new InvalidOperationException("PREFORD_DATA is not set."),
        relative);

    public static string RunsOf(string set) => PathOf($"fusion/{set}/runs");

    public static string QrelsOf(string set) => PathOf($"fusion/{set}/qrels.txt");

    /// <summary>Runs <c>preford learn</c> on a set.</summary>
    public static TimedRun Learn(string set, params string[] flags) => LearnWith(TimedRun.ToolPath, set, flags);

    public static TimedRun LearnWith(string program, string set, params string[] flags) =>
        TimedRun.Of(program, ["learn", RunsOf(set), "--qrels", QrelsOf(set), .. flags]);

    public static Run[] ReadRuns(string set) => RunFiles.Read([RunsOf(set)], Quiet);

    public static Example[] ExamplesOf(string set) => ExamplesOf(set, ReadRuns(set));

    /// <summary>A set's judged queries, pooled from the given runs.</summary>
    public static Example[] ExamplesOf(string set, IReadOnlyList<Run> runs) =>
        new JudgedQueries(new RunSet(runs), JudgmentFiles.Read(QrelsOf(set)), skipUnjudged: false).Examples(_ => { }, default);
}
