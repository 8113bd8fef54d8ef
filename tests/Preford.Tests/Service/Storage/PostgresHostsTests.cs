using Dapper;
using Npgsql;
using Preford.Service.Storage;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Storage;

public sealed class PostgresHostsTests
{
    [Fact]
    public async Task Of_several_hosts_the_writable_one_is_used_and_a_failover_is_followed()
    {
        using PostgresServer primary = Postgres.NewServer();
        await (await StartAsync($"postgres://preford@127.0.0.1:{primary.Port}/postgres?target_session_attrs=read-write"))
            .DisposeAsync();
        using PostgresServer standby = primary.NewStandby();
        string url = $"postgres://preford@127.0.0.1:{standby.Port},127.0.0.1:{primary.Port}/postgres";

        string alone = await RefusalAsync($"postgres://preford@127.0.0.1:{standby.Port}/postgres?target_session_attrs=primary");
        Assert.Contains("the server is a standby", alone);
        await using RunningService service = await StartAsync(url);
        Assert.Equal(primary.Port, await PortAsync(service));

        primary.Stop();
        Assert.Matches($"{standby.Port}/postgres, the server is read-only; .*{primary.Port}.*refused", await RefusalAsync(url));
        standby.Promote();

        await Eventually.HoldsAsync("it learns again", async () =>
            service.Part<Database>().IsLeader && (int)(await service.PostAsync("/v1/models", new { name = "a" })).Status < 500);
        Assert.Equal(standby.Port, await PortAsync(service));
    }

    [Fact]
    public async Task A_server_without_TLS_is_refused_when_it_is_required() =>
        Assert.Contains("No SSL enabled", await RefusalAsync($"{Postgres.NewDatabase()};SSL Mode=VerifyFull"));

    [Theory]
    [InlineData("pool_mode = transaction")]
    [InlineData("pool_mode = transaction", "default_pool_size = 1")]
    [InlineData("pool_mode = transaction", "server_round_robin = 1")]
    [InlineData("pool_mode = statement")]
    public async Task A_pooler_that_shares_sessions_is_refused_before_anything_is_changed(params string[] settings)
    {
        string database = Postgres.NewDatabase();
        using var pooler = new PgBouncer(database, settings);
        Assert.Contains("PgBouncer in transaction mode", await RefusalAsync(pooler.Url));

        // Transactions that overlap leave the pooler several server processes to choose from.
        using PostgresHost host = PostgresConnection.Parse(pooler.Url, _ => null)[0];
        await Task.WhenAll(Seeded.Many(3, async _ =>
        {
            await using NpgsqlConnection connection = host.Unpooled.CreateConnection();
            await connection.ExecuteAsync("SELECT pg_sleep(0.3)");
        }));
        Assert.Contains("pool_mode = session", await RefusalAsync(pooler.Url));

        await using var direct = new NpgsqlConnection($"{database};Pooling=false");
        Assert.Equal(0, await direct.ExecuteScalarAsync<int>("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'"));
    }

    [Fact]
    public async Task Behind_a_session_pooler_one_replica_learns_what_both_are_told()
    {
        using var pooler = new PgBouncer(Postgres.NewDatabase(), "pool_mode = session", "default_pool_size = 40");
        using Replica first = await Replica.ServeAsync(ToolUnderTest.Program, pooler.Url),
            second = await Replica.ServeAsync(ToolUnderTest.Program, pooler.Url);
        string[] clicked = ["b"];

        for (int turn = 0; turn < 20; turn++)
        {
            (Replica ranks, Replica hears) = turn % 2 == 0 ? (first, second) : (second, first);
            var hits = Seeded.Many(2, place => new { id = place == 0 ? "a" : "b" });
            Answer page = (await ranks.PostAsync("/v1/rank", new { rankings = new { hits } })).Ok();
            await hears.TellAsync(new { impression = (string?)page.Json["impression"], clicked, done = true });
        }

        await Eventually.HoldsAsync("both have the model", async () =>
            await first.ImpressionsLearnedAsync("default") == 20 && await second.ImpressionsLearnedAsync("default") == 20);
        Assert.NotEqual((bool?)(await first.ReadinessAsync())["learning"], (bool?)(await second.ReadinessAsync())["learning"]);
    }

    [Fact]
    public async Task A_pooler_that_comes_back_in_transaction_mode_is_an_outage_until_it_is_set_right()
    {
        using var pooler = new PgBouncer(Postgres.NewDatabase(), "pool_mode = session");
        using Replica replica = await Replica.ServeAsync(ToolUnderTest.Program, pooler.Url);

        pooler.Restart("pool_mode = transaction");
        await Eventually.HoldsAsync("the log says why", () =>
            Task.FromResult(replica.Log.Contains("PgBouncer in transaction mode", StringComparison.Ordinal)));
        Assert.False((bool?)(await replica.ReadinessAsync())["learning"]);

        pooler.Restart("pool_mode = session");
        await Eventually.HoldsAsync("it learns again", async () => (bool?)(await replica.ReadinessAsync())["learning"] == true);
    }

    private static Task<RunningService> StartAsync(string url) => RunningService.StartAsync(options => options.Database = url);

    private static async Task<string> RefusalAsync(string url) =>
        (await Assert.ThrowsAsync<IOException>(() => StartAsync(url))).Message;

    private static Task<int> PortAsync(RunningService service) =>
        service.Part<Database>().WriteAsync(session => session.ScalarAsync<int>("SELECT inet_server_port()"));
}
