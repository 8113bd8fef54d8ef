using System.Globalization;
using System.Text.Json;
using Preford.Benchmarks.Harness;
using Preford.Formats;
using Preford.Learning;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Benchmarks.Fusion;

/// <summary>The default learner against LightGBM's LambdaMART, on the same features and folds of each development set.</summary>
/// <remarks>Preford's time is the whole <c>learn</c> command, and LightGBM's is only training and prediction.</remarks>
internal static class LambdaMartSuite
{
    private const string Defaults = "{}";

    // The default trees overfit a few hundred queries, so LightGBM also runs with small ones, the same on every set.
    private const string SmallTrees = """{"num_leaves": 7, "min_data_in_leaf": 50, "learning_rate": 0.05}""";

    private static readonly string[] SignalSets = ["mq2008", "lightgbm-example"];

    public static void Run() => Compare(LearnAll(TimedRun.ToolPath), RealData.ExamplesOf);

    /// <summary>Another build of the tool, against small trees only.</summary>
    public static void Run(string program) => Compare(LearnAll(program), RealData.ExamplesOf, SmallTrees);

    /// <summary>On the sets of signals, with all parts of each taken together. LightGBM gets the signals as they are.</summary>
    public static void RunSignals()
    {
        using var folder = new WorkFolder();
        foreach (string set in SignalSets)
        {
            // Joined gzip files are one gzip file.
            string[] parts = [.. Directory.GetFiles(RealData.PathOf($"signals/{set}")).Order(StringComparer.Ordinal)];
            File.WriteAllBytes(folder.PathOf(set), [.. parts.SelectMany(File.ReadAllBytes)]);
        }

        Compare(
            [.. SignalSets.Select(set => (set, Learn(() => LearnSignals(folder.PathOf(set)))))],
            set => ExamplesOf(folder.PathOf(set)));

        static TimedRun LearnSignals(string file) => TimedRun.OfTool("learn", "--signals", file, "--qrels", file, "--json");

        static Example[] ExamplesOf(string file) =>
            new JudgedQueries(QuerySource.FromSignals([SignalFiles.Read(file)]), JudgmentFiles.Read(file), skipUnjudged: false)
                .Examples(_ => { }, default);
    }

    private static void Compare((string Set, Result Own)[] learned, Func<string, Example[]> examplesOf)
    {
        Compare(learned, examplesOf, Defaults);
        Compare(learned, examplesOf, SmallTrees);
        Console.WriteLine("Preford's times are the whole command's; LambdaMART's are for training and prediction alone.\n");
    }

    private static void Compare((string Set, Result Own)[] learned, Func<string, Example[]> examplesOf, string changes)
    {
        Markdown.Header("Set", "Preford", "LambdaMART", "Difference", "Time", "Its time", "Ratio", "CPU", "Its CPU", "Ratio");
        var sets = new List<(Result Own, Result Peer)>();
        string settings = "";
        foreach ((string set, Result own) in learned)
        {
            (Result peer, settings) = new LambdaMart(examplesOf(set)).Run(changes);
            Row(set, own, peer);
            sets.Add((own, peer));
        }

        Row("Mean, and total time", Overall([.. sets.Select(set => set.Own)]), Overall([.. sets.Select(set => set.Peer)]));
        Markdown.End();
        Console.WriteLine($"{settings}\n");
    }

    private static (string Set, Result Own)[] LearnAll(string program) =>
        [.. RealData.DevelopmentSets.Select(set => (set, Learn(() => RealData.LearnWith(program, set, "--json"))))];

    private static Result Learn(Func<TimedRun> learn)
    {
        double cpuBefore = ChildCpuSeconds();
        TimedRun run = learn();
        using var report = JsonDocument.Parse(run.Output);
        double ndcg = report.RootElement.GetProperty("heldOut").GetProperty("learned").GetDouble();
        return new(ndcg, run.Seconds, ChildCpuSeconds() - cpuBefore);
    }

    /// <summary>The user and system time of all children that have ended: cutime and cstime in proc_pid_stat(5).</summary>
    private static double ChildCpuSeconds()
    {
        const double TicksPerSecond = 100;
        string stat = File.ReadAllText("/proc/self/stat");
        string[] afterName = stat[(stat.LastIndexOf(')') + 2)..].Split(' ');
        return afterName[13..15].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)) / TicksPerSecond;
    }

    private static Result Overall(Result[] sets) =>
        new(sets.Average(set => set.Ndcg), sets.Sum(set => set.Seconds), sets.Sum(set => set.CpuSeconds));

    private static void Row(string name, Result own, Result peer) => Markdown.Row(
        name,
        $"{own.Ndcg:0.0000}",
        $"{peer.Ndcg:0.0000}",
        $"{own.Ndcg - peer.Ndcg:+0.0000;-0.0000}",
        $"{own.Seconds:0.0} s",
        $"{peer.Seconds:0.0} s",
        $"{own.Seconds / peer.Seconds:0.00}",
        $"{own.CpuSeconds:0.0} s",
        $"{peer.CpuSeconds:0.0} s",
        $"{own.CpuSeconds / peer.CpuSeconds:0.00}");

    /// <summary>The mean held-out nDCG@10, and the cost of the folds and the final fit.</summary>
    internal sealed record Result(double Ndcg, double Seconds, double CpuSeconds);
}
