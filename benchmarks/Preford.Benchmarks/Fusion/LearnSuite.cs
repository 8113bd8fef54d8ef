using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Fusion;

/// <summary>How <c>learn</c> grows: generated runs of 3 rankers × 100 items, at two sizes.</summary>
internal static class LearnSuite
{
    private static readonly int[] Sizes = [1000, 10_000];

    public static void Run()
    {
        using var folder = new WorkFolder();
        Timed[] medians = Timed.Medians(3, Array.ConvertAll(Sizes, queries => Prepare(folder.PathOf($"{queries}"), queries)));
        Markdown.Header("Queries", "Time", "Ratio", "Peak memory", "Ratio");
        foreach ((int queries, Timed run) in Sizes.Zip(medians))
        {
            Markdown.Row(
                $"{queries:N0}",
                $"{run.Seconds:0.00} s",
                $"{run.Seconds / medians[0].Seconds:0.0}",
                $"{run.PeakMiB:0} MiB",
                $"{run.PeakMiB / medians[0].PeakMiB:0.0}");
        }

        Markdown.End();
    }

    private static Func<Timed> Prepare(string folder, int queries)
    {
        string[] runs = new SyntheticRuns(queries, Depth: 100, ScoreFormat: "0.000000").Write(folder);
        return () => Timed.Run(Timed.Preford, ["learn", .. runs, "--qrels", Path.Combine(folder, "qrels.txt")]);
    }
}
