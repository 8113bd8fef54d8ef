using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Fusion;

/// <summary>The time and memory that <c>learn</c> takes.</summary>
internal static class LearnSuite
{
    private const int Rounds = 3;

    /// <summary>Generated runs of 3 rankers × 100 items, at two numbers of queries.</summary>
    public static void Run()
    {
        using var folder = new WorkFolder();
        int[] sizes = [1000, 10_000];
        Func<TimedRun>[] commands = Array.ConvertAll(sizes, queries => Prepare(folder.PathOf($"{queries}"), queries));
        Print("Queries", Array.ConvertAll(sizes, queries => $"{queries:N0}"), TimedRun.Medians(Rounds, commands));
    }

    /// <summary>What <c>--all</c> adds, on a set with many rankers.</summary>
    public static void RunAllMethods() => Print(
        "On robust03",
        ["`learn`", "`learn --all`"],
        TimedRun.Medians(Rounds, () => RealData.Learn("robust03"), () => RealData.Learn("robust03", "--all")));

    private static Func<TimedRun> Prepare(string folder, int queries)
    {
        string[] runs = new SyntheticRuns(queries, Depth: 100, ScoreFormat: "0.000000").Write(folder);
        return () => TimedRun.OfTool(["learn", .. runs, "--qrels", Path.Combine(folder, "qrels.txt")]);
    }

    private static void Print(string title, string[] names, TimedRun[] runs)
    {
        Markdown.Header(title, "Time", "Ratio", "Peak memory");
        foreach ((string name, TimedRun run) in names.Zip(runs))
        {
            Markdown.Row(name, $"{run.Seconds:0.00} s", $"{run.Seconds / runs[0].Seconds:0.0}", $"{run.PeakMiB:N0} MiB");
        }

        Markdown.End();
    }
}
