using Preford.Benchmarks.Harness;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Benchmarks.Service;

/// <summary>The tests' crash trial, at full length.</summary>
internal static class CrashSuite
{
    public static async Task RunAsync()
    {
        var trial = new CrashTrial(TimedRun.ToolPath, Kills: 50, Seed: 1);
        Markdown.Header(
            "Set-up", "Kills", "Requests cut off", "Posts refused", "Posts acknowledged", "Their impressions", "In the log",
            "Faults");
        foreach ((int? size, string memory) in new (int?, string)[] { (null, ""), (100_000, ", with memory") })
        {
            using var folder = new WorkFolder();
            Report($"SQLite{memory}", await (trial with { MemorySize = size }).OnSqliteAsync(folder.PathOf("preford.db")));
            using var server = new PostgresServer();
            Report($"Two replicas on PostgreSQL{memory}", await (trial with { MemorySize = size }).OnPostgresAsync(server));
        }

        Markdown.End();

        void Report(string name, CrashEvidence evidence)
        {
            (CrashFault, string)[] faults = [.. evidence.Faults()];
            int[] counts =
            [
                trial.Kills, evidence.Interrupted, evidence.Refused, evidence.Posts, evidence.Receipts.Length,
                evidence.Log.Length, faults.Length,
            ];
            Markdown.Row([name, .. counts.Select(count => $"{count:N0}")]);
            if (faults.Length > 0)
            {
                throw new InvalidOperationException($"The trial failed:\n{string.Join('\n', faults.Take(10))}");
            }
        }
    }
}
