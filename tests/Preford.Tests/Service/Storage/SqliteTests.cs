using Preford.Service.Storage;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Storage;

public sealed class SqliteTests : StorageContract
{
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task A_second_process_is_refused_by_any_path_until_the_first_is_gone_and_backups_go_on()
    {
        using var folder = new TempFolder();
        using Replica first = await Replica.ServeAsync(ToolUnderTest.Program, folder.PathOf("live.db"));
        await first.PostAsync("/v1/models", new { name = "shop" });
        const string Script = """
            ln -s live.db link.db; ln -s . folder; ln live.db hard.db
            for path in live.db ./folder/folder/live.db link.db hard.db; do
              timeout 60 preford serve --db $path 2>&1 | grep -c 'Another process is already serving' || true
            done
            sqlite3 live.db '.backup one.db' "VACUUM INTO 'two.db'"
            for copy in one.db two.db; do sqlite3 $copy 'SELECT name FROM preford_models'; done
            """;

        Assert.Equal("1\n1\n1\n1\nshop\nshop\n", await Shell.RunAsync(Script, folder, "sqlite3", "timeout"));

        Assert.True(first.Kill());
        using Replica second = await Replica.ServeAsync(ToolUnderTest.Program, folder.PathOf("link.db"));
        (await second.GetAsync("/v1/models/shop")).Ok();
    }

    [Fact]
    public async Task Commits_ask_for_a_full_sync()
    {
        await using RunningService service = await RunningService.StartAsync();

        Assert.Equal(1, await service.Part<Database>().WriteAsync(session => session.ScalarAsync<int>("PRAGMA fullfsync")));
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        _folder.Dispose();
    }

    protected override string NewLocation() => _folder.PathOf("a; b=é.db");
}
