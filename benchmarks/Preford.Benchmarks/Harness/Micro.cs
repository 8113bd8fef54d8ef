using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Preford.Benchmarks.Harness;

/// <summary>Runs a class of benchmarks under BenchmarkDotNet, and prints each against the first.</summary>
internal static class Micro
{
    public static void Run<T>()
    {
        var config = ManualConfig.CreateEmpty()
            .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(5).WithIterationCount(12))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath("artifacts/benchmarks");
        var reports = BenchmarkRunner.Run<T>(config).Reports;
        double baseline = reports[0].ResultStatistics!.Median;
        Markdown.Header("Work", "Median", "Times as fast", "Allocated");
        foreach (var report in reports)
        {
            double median = report.ResultStatistics!.Median;
            Markdown.Row(
                report.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\''),
                $"{median / 1000:N2} µs",
                $"{baseline / median:0.00}",
                $"{report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase):N0} B");
        }

        Markdown.End();
    }
}
