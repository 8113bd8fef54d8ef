using Dapper;
using Npgsql;
using Preford.Service.Storage;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Storage;

public sealed class PostgresTests : StorageContract
{
    [Fact]
    public async Task Commits_wait_for_the_disk_even_if_the_database_is_set_otherwise()
    {
        string location = NewLocation();
        Alter(location, "SET synchronous_commit = off");
        await using RunningService service = await RunningService.StartAsync(options => options.Database = location);

        Assert.Equal(
            "on", await service.Part<Database>().WriteAsync(session => session.ScalarAsync<string>("SHOW synchronous_commit")));
    }

    [Fact]
    public async Task A_session_that_has_become_read_only_is_replaced()
    {
        await using RunningService service = await RunningService.StartAsync(options => options.Database = NewLocation());
        Database database = service.Part<Database>();

        await Assert.ThrowsAsync<DatabaseUnavailableException>(() => database.ReadAsync(async session =>
        {
            await session.ExecuteAsync("SET default_transaction_read_only = on");
            return await session.ExecuteAsync("DELETE FROM preford_log");
        }));

        (await service.PostAsync("/v1/models", new { name = "shop" })).Succeeded();
    }

    protected override string NewLocation() => Postgres.NewDatabase();

    private static void Alter(string location, string setting)
    {
        using var connection = new NpgsqlConnection($"{location};Pooling=false");
        connection.Execute($"ALTER DATABASE \"{connection.Database}\" {setting}");
    }
}
