using System.Diagnostics;
using System.Text.RegularExpressions;
using Npgsql;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Fixtures;

public sealed partial class PostgresFixtureTests : DatabaseFixtureContract
{
    private const string Name = "postgres.sql";

    private protected override string VersionsName => "postgres-versions.json";

    private protected override string NewDatabase() => Postgres.NewDatabase();

    private protected override string Restore(string folder)
    {
        string database = NewDatabase();
        using var tables = new Tables(database);
        tables.Execute(Fixture.Text($"{folder}/{Name}"));
        return database;
    }

    private protected override async Task ExportAsync(string database, string folder)
    {
        var server = new NpgsqlConnectionStringBuilder(database);
        string[] flags =
        [
            "--inserts", "--no-owner", "--no-privileges",
            $"--dbname=postgres://{server.Username}@{server.Host}:{server.Port}/{server.Database}",
        ];
        string program = Path.Combine(PostgresServer.Programs!, "pg_dump");
        using var dump = Process.Start(new ProcessStartInfo(program, flags) { RedirectStandardOutput = true })!;
        string script = await dump.StandardOutput.ReadToEndAsync();
        await dump.WaitForExitAsync();
        Assert.Equal(0, dump.ExitCode);
        await File.WriteAllTextAsync(Path.Combine(folder, Name), NotPortable().Replace(script, ""));
    }

    // Settings and psql's own commands, which not every version knows, and with them comments and empty lines.
    [GeneratedRegex(@"^((--|\\|SET |SELECT pg_catalog\.set_config).*)?\n", RegexOptions.Multiline)]
    private static partial Regex NotPortable();
}
