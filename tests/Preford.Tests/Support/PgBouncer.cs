using System.Diagnostics;
using Npgsql;

namespace Preford.Tests.Support;

/// <summary>A private PgBouncer on loopback, in front of one database.</summary>
internal sealed class PgBouncer : IDisposable
{
    private static readonly string? Program = $"{Environment.GetEnvironmentVariable("PATH")}".Split(Path.PathSeparator)
        .Append("/usr/sbin").Select(folder => Path.Combine(folder, "pgbouncer")).FirstOrDefault(File.Exists);

    private readonly NpgsqlConnectionStringBuilder _server;
    private readonly int _port = PostgresServer.FreePort();
    private Process _process;

    /// <summary>Returns once it listens. It skips the test where PgBouncer is not installed.</summary>
    public PgBouncer(string database, params string[] settings)
    {
        Assert.SkipWhen(Program is null, "PgBouncer is not installed. Put pgbouncer on PATH.");
        _server = new(database);
        _process = Start(settings);
    }

    public string Url => $"postgres://{_server.Username}@127.0.0.1:{_port}/pooled";

    /// <summary>Drops every connection, and listens on the same port with other settings.</summary>
    public void Restart(params string[] settings)
    {
        Dispose();
        _process = Start(settings);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private Process Start(string[] settings)
    {
        using var folder = new TempFolder();
        string file = folder.Write(
            "pgbouncer.ini",
            $"""
            [databases]
            pooled = host={_server.Host} port={_server.Port} dbname={_server.Database} user={_server.Username}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {_port}
            unix_socket_dir =
            auth_type = any
            {(Environment.IsPrivilegedProcess ? "user = nobody" : "")}
            {string.Join('\n', settings)}
            """);
        Process process = Process.Start(new ProcessStartInfo(Program!, [file]) { RedirectStandardError = true })!;
        for (string log = ""; !log.Contains("process up", StringComparison.Ordinal);)
        {
            log += process.StandardError.ReadLine() ?? throw new InvalidOperationException($"PgBouncer did not start: {log}");
        }

        _ = process.StandardError.ReadToEndAsync();
        return process;
    }
}
