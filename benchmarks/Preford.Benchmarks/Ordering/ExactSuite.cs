using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Ordering;

/// <summary>How long <c>order --method exact</c> takes to prove optima that are known.</summary>
internal static class ExactSuite
{
    private const double LlmfaoOptimum = 2737;

    public static void Run()
    {
        KnownOptima.Instance[] instances =
        [
            .. KnownOptima.ProvenPreflib,
            new(RealData.PathOf("ordering/pairwise/llmfao.csv"), LlmfaoOptimum),
            .. KnownOptima.Lolib.Where(instance => instance.Family == "IO"),
        ];
        Markdown.Header("Instances", "Proven, at the known optimum", "Median time", "Longest time");
        foreach (var family in instances.GroupBy(instance => instance.Family))
        {
            var runs =
                family.Select(instance => (instance.Best, Run: OrderRun.Of(instance.File, "--method", "exact", "--time", "120")))
                .OrderBy(run => run.Run.Process.Seconds)
                .ToArray();
            Markdown.Row(
                family.Key,
                $"{runs.Count(run => run.Run.IsOptimal && run.Run.NetAgreement == run.Best)} of {runs.Length}",
                $"{runs[runs.Length / 2].Run.Process.Seconds:0.0} s",
                $"{runs[^1].Run.Process.Seconds:0.0} s");
        }

        Markdown.End();
    }
}
