using System.Diagnostics;
using Preford.Benchmarks.Harness;
using Preford.Tests.Service.Harness;

namespace Preford.Benchmarks.Service;

/// <summary>The published tool under load. A run is not over until its impressions are in the database.</summary>
internal sealed class LoadedService(Replica replica, Tables tables, Wrk wrk) : IDisposable
{
    public Replica Replica => replica;

    public Tables Tables => tables;

    /// <summary>The total number of responses that wrk has received.</summary>
    public long Answered { get; private set; }

    // Counting the rows themselves would take long enough to disturb the next run.
    private long Logged => tables.Number("SELECT COALESCE(SUM(shown), 0) FROM preford_traffic");

    public static async Task<LoadedService> StartAsync(string database, Wrk wrk)
    {
        Replica replica = await Replica.ServeAsync(TimedRun.ToolPath, database, "--rate-limit", "1000000");
        try
        {
            // The first request makes the model and compiles the route, which a short run could spend all its time on.
            await replica.RankAsync(wrk.Requests[0]);
            return new(replica, new(database), wrk);
        }
        catch
        {
            replica.Dispose();
            throw;
        }
    }

    public async Task<Wrk.Load> RunAsync(int seconds, double? rate = null)
    {
        long before = Logged;
        Wrk.Load load = wrk.Run(replica, seconds, rate);
        var clock = Stopwatch.StartNew();
        await Eventually.HoldsAsync("every impression is logged", () => Task.FromResult(Logged >= before + load.Requests));
        Answered += load.Requests;
        return load with { Seconds = load.Seconds + clock.Elapsed.TotalSeconds };
    }

    public void Dispose()
    {
        tables.Dispose();
        replica.Dispose();
    }
}
