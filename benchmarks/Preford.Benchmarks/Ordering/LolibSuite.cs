using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Ordering;

/// <summary>The default method's shortfall from the best known orders of LOLIB, beside Greedy-Order's.</summary>
internal static class LolibSuite
{
    public static void Run()
    {
        Markdown.Header("Family", "Time", "Greedy's gap", "Gap", "Best known reached", "Proven", "Gap to the upper bound");
        foreach (var family in KnownOptima.Lolib.GroupBy(instance => instance.Family))
        {
            string seconds = family.Key is "IO" or "SGB" or "MB" or "RandB" ? "1" : "10";
            var runs = family.Select(instance => (instance.Best, Run: OrderRun.Of(instance.File, "--time", seconds))).ToArray();
            Markdown.Row(
                family.Key,
                $"{seconds} s",
                $"{family.Average(instance => OrderRun.Of(instance.File, "--method", "greedy").GapTo(instance.Best)):0.0}%",
                $"{runs.Average(run => run.Run.GapTo(run.Best)):0.000}%",
                $"{runs.Count(run => run.Run.NetAgreement >= run.Best)} of {runs.Length}",
                $"{runs.Count(run => run.Run.IsOptimal)}",
                $"{runs.Average(run => run.Run.GapTo(run.Run.UpperBound)):0.00}%");
        }

        Markdown.End();
    }
}
