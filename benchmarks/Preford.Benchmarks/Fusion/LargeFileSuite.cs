using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Fusion;

/// <summary>Times commands on generated runs of 7,000 queries × 1,000 items, against <c>wc -w</c> on the same files.</summary>
internal static class LargeFileSuite
{
    private const int Rounds = 5;

    private static readonly SyntheticRuns Runs = new(Queries: 7000, Depth: 1000, ScoreFormat: "0.000000");

    public static void RunFuse()
    {
        using var folder = new WorkFolder();
        string[] runs = Runs.Write(folder.Root);
        string model = folder.PathOf("model.json"), fused = folder.PathOf("fused.run");
        TimedRun.OfTool(["learn", .. runs, "--qrels", folder.PathOf("qrels.txt"), "--folds", "0", "-o", model]);
        Compare(
            runs,
            ("`fuse`, RRF", () => TimedRun.OfTool(["fuse", .. runs, "-o", fused])),
            ("`fuse`, learned model", () => TimedRun.OfTool(["fuse", .. runs, "--model", model, "-o", fused])));
    }

    public static void RunEval()
    {
        using var folder = new WorkFolder();
        string run = Runs.Write(folder.Root)[0], qrels = folder.PathOf("qrels.txt");
        Compare(
            [run],
            ("`eval`", () => TimedRun.OfTool("eval", run, "--qrels", qrels)),
            ("`trec-eval`", () => TimedRun.OfTool("trec-eval", qrels, run)));
    }

    public static void RunLearn()
    {
        using var folder = new WorkFolder();
        string[] runs = Runs.Write(folder.Root);
        Compare(runs, ("`learn`, five folds", () => TimedRun.OfTool(["learn", .. runs, "--qrels", folder.PathOf("qrels.txt")])));
    }

    private static void Compare(string[] files, params (string Name, Func<TimedRun> Run)[] commands)
    {
        long bytes = files.Sum(file => new FileInfo(file).Length);
        commands = [($"`wc -w` on {bytes >> 20} MiB", () => TimedRun.Of("wc", ["-w", .. files])), .. commands];
        TimedRun[] medians = TimedRun.Medians(Rounds, Array.ConvertAll(commands, command => command.Run));
        Markdown.Header("Work", "Time", "Against wc -w", "Peak memory");
        foreach (((string name, _), TimedRun run) in commands.Zip(medians))
        {
            Markdown.Row(name, $"{run.Seconds:0.00} s", $"{run.Seconds / medians[0].Seconds:0.00}", $"{run.PeakMiB:0} MiB");
        }

        Markdown.End();
    }
}
