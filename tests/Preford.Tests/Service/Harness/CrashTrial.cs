using System.Net;
using Preford.Service.Learning;
using Preford.Service.Storage;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Harness;

/// <summary>Kills real processes at random moments, while a <see cref="Crowd"/> ranks and sends feedback.</summary>
/// <param name="Tool">The program to run.</param>
/// <param name="Kills">How many times a replica gets SIGKILL.</param>
/// <param name="Seed">Fixes the requests, the victims and the pauses. What a kill cuts off is up to the machine.</param>
internal sealed record CrashTrial(string Tool, int Kills, int Seed)
{
    private const string Model = "shop";
    private const int Clients = 16;

    // A process that has only just started is not yet under load.
    private const int FewestPostsBetweenKills = 50;
    private const int LongestPauseMilliseconds = 600;

    /// <summary>If set, requests have signals and users, and the model has a memory of so many keys.</summary>
    public int? MemorySize { get; init; }

    public Task<CrashEvidence> OnSqliteAsync(string file) => RunAsync(file, replicas: 1, midway: () => Task.CompletedTask);

    /// <summary>Two replicas, with feedback sent to the one that did not rank. The database itself is killed midway.</summary>
    public Task<CrashEvidence> OnPostgresAsync(PostgresServer server) => RunAsync(server.NewDatabase(), replicas: 2, async () =>
    {
        server.Kill();
        await Task.Delay(TimeSpan.FromSeconds(1));
        server.Start();
    });

    private static async Task<CrashEvidence> GatherAsync(string database, Fleet fleet, Crowd crowd)
    {
        using var tables = new Tables(database);
        await Eventually.HoldsAsync("all feedback is learned", () => Task.FromResult(tables.Waiting == 0));
        long version = tables.Number("SELECT version FROM preford_models");
        List<(long, string)> served = [];
        foreach (Replica replica in fleet.Running)
        {
            await Eventually.HoldsAsync(
                "every replica has the last version",
                async () => (long?)(await replica.GetAsync($"/v1/models/{Model}")).Json["version"] == version);
            served.Add((await replica.ImpressionsLearnedAsync(Model), await replica.DownloadAsync(Model)));
        }

        return new([.. crowd.Receipts], [.. tables.Log.Select(StoredJson.Read<LogEntry>).Cast<LogEntry.Closed>()], [.. served])
        {
            Posts = crowd.Posts,
            Refused = crowd.Refused,
            Interrupted = fleet.Interrupted,
        };
    }

    private async Task<CrashEvidence> RunAsync(string database, int replicas, Func<Task> midway)
    {
        using var fleet = new Fleet(replicas, () => Replica.ServeAsync(Tool, database, "--settle", "2"));
        await fleet.StartAsync();
        if (MemorySize is not null)
        {
            (await fleet.Running.First().PostAsync("/v1/models", new { name = Model, remember = true, MemorySize }))
                .Ok(HttpStatusCode.Created);
        }

        var random = new Random(Seed);
        var crowd = new Crowd(fleet, Model, hasSignals: MemorySize is not null);
        using var stop = new CancellationTokenSource();
        Task[] clients = [.. Enumerable.Range(0, Clients).Select(_ => crowd.RunAsync(new(random.Next()), stop.Token))];
        try
        {
            for (int kill = 0; kill < Kills; kill++)
            {
                if (kill == Kills / 2)
                {
                    await RandomMomentAsync();
                    await midway();
                }

                await RandomMomentAsync();
                int victim = random.Next(replicas);
                fleet.Kill(victim);
                await fleet.StartAsync(victim);
            }

            await RandomMomentAsync();
        }
        finally
        {
            await stop.CancelAsync();
        }

        await Task.WhenAll(clients);
        return await GatherAsync(database, fleet, crowd);

        async Task RandomMomentAsync()
        {
            int enough = crowd.Posts + FewestPostsBetweenKills;
            await Eventually.HoldsAsync("feedback is acknowledged", async () =>
            {
                await (Array.Find(clients, client => client.IsFaulted) ?? Task.CompletedTask);
                return crowd.Posts >= enough;
            });
            await Task.Delay(random.Next(LongestPauseMilliseconds));
        }
    }
}
