using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Fusion;

/// <summary>
/// The native program against the tool on .NET, and ranking from Python. scripts/bench builds and installs them.
/// </summary>
internal static class NativeSuite
{
    private static readonly string Native = Path.GetFullPath("artifacts/native/tool/preford");

    public static void Run()
    {
        StartupSuite.Compare(("`fuse` on four lines, on .NET", TimedRun.ToolPath), ("`fuse` on four lines, native", Native));

        using var folder = new WorkFolder();
        string[] runs = new SyntheticRuns(Queries: 2000, Depth: 100, ScoreFormat: "0.000000").Write(folder.Root);
        string[][] commands = [["fuse", .. runs, "--top", "10"], ["learn", .. runs, "--qrels", folder.PathOf("qrels.txt")]];
        Markdown.Header("3 runs × 2,000 queries × 100 hits", "On .NET", "Native", "Ratio");
        foreach (string[] command in commands)
        {
            TimedRun[] times = TimedRun.Medians(3, () => TimedRun.OfTool(command), () => TimedRun.Of(Native, command));
            (double managed, double native) = (times[0].Seconds, times[1].Seconds);
            Markdown.Row($"`{command[0]}`", $"{managed:0.00} s", $"{native:0.00} s", $"{native / managed:0.00}");
        }

        Markdown.End();
        LambdaMartSuite.Run(Native);
    }

    public static void RunPython() =>
        Console.WriteLine(TimedRun.Of("artifacts/peers/wheel/bin/python", "benchmarks/python_rank.py").Output);
}
