using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Preford.Benchmarks.Harness;

/// <summary>Runs a class of benchmarks under BenchmarkDotNet, and compares each with the preceding baseline.</summary>
internal static class MicroBenchmark
{
    public static void Run<T>()
    {
        var config = ManualConfig.CreateEmpty()
            .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(5).WithIterationCount(12))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddLogicalGroupRules(BenchmarkLogicalGroupRule.ByCategory)
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath("artifacts/benchmarks");
        var reports = BenchmarkRunner.Run<T>(config).Reports;
        double baseline = 0;
        Markdown.Header("Work", "Median", "Speed-up", "Allocated");
        foreach (var report in reports)
        {
            double median = report.ResultStatistics!.Median;
            baseline = report.BenchmarkCase.Descriptor.Baseline ? median : baseline;
            Markdown.Row(
                report.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\''),
                $"{median / 1000:N2} µs",
                $"{baseline / median:0.00}",
                $"{report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase):N0} B");
        }

        Markdown.End();
    }
}
