using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Preford.Tests.Support;

/// <summary>A private PostgreSQL cluster on loopback, in a temporary folder. Tests get one from <c>Postgres</c>.</summary>
internal sealed class PostgresServer : IDisposable
{
    public const string Missing = "PostgreSQL is not installed. Put its initdb on PATH, or its folder in PREFORD_POSTGRES_BIN.";

    private const string DebianVersions = "/usr/lib/postgresql";

    private static readonly string[] Initialize =
        ["initdb", "--username=preford", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"];

    // PostgreSQL refuses to run as root.
    private static readonly string? Owner = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? "nobody" : null;

    private readonly string _programs;
    private readonly string _folder = Directory.CreateTempSubdirectory("preford-postgres-").FullName;
    private int _databases;

    /// <summary>Makes the cluster, and starts it.</summary>
    /// <param name="files">They are written to the cluster's folder before it starts.</param>
    public PostgresServer(params (string Name, string Text)[] files)
        : this(Programs ?? throw new InvalidOperationException(Missing), Initialize, files)
    {
    }

    private PostgresServer(string programs, string[] create, (string Name, string Text)[] files)
    {
        _programs = programs;
        try
        {
            Own(_folder);
            Run(create[0], create[1..]);
            foreach ((string name, string text) in files)
            {
                File.WriteAllText(Path.Combine(Data, name), text + "\n");
                Own(Path.Combine(Data, name));
            }

            Port = FreePort();
            File.AppendAllLines(
                Path.Combine(Data, "postgresql.conf"),
                [$"port = {Port}", "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", "max_connections = 300"]);
            Start();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The folder of PostgreSQL's programs, or null if there is none.</summary>
    public static string? Programs { get; } =
        Environment.GetEnvironmentVariable("PREFORD_POSTGRES_BIN") is { Length: > 0 } named ? named : FindPrograms();

    public int Port { get; }

    public string Data => Path.Combine(_folder, "data");

    private string Log => Path.Combine(_folder, "log");

    /// <summary>A cluster of another installation, by the folder of its programs.</summary>
    public static PostgresServer Of(string programs) => new(programs, Initialize, []);

    /// <summary>Creates an empty database, and returns its connection string.</summary>
    public string NewDatabase()
    {
        string name = $"test{Interlocked.Increment(ref _databases)}";
        using var connection = new NpgsqlConnection($"{ConnectionTo("postgres")};Pooling=false");
        connection.Open();
        using var create = new NpgsqlCommand($"CREATE DATABASE {name}", connection);
        create.ExecuteNonQuery();
        return ConnectionTo(name);
    }

    /// <summary>A copy that follows this server, and is read-only until it is promoted.</summary>
    public PostgresServer NewStandby() => new(
        _programs,
        ["pg_basebackup", "-h127.0.0.1", $"-p{Port}", "-Upreford", "--write-recovery-conf", "-cfast", "--no-sync"],
        []);

    public void Promote() => Run("pg_ctl", "promote", "--wait");

    /// <summary>Starts it again, on the same port, and waits until it takes connections.</summary>
    public void Start() => Run("pg_ctl", "start", "--wait", $"--log={Log}");

    /// <summary>Ends every connection, and shuts down cleanly.</summary>
    public void Stop() => Run("pg_ctl", "stop", "--wait", "--mode=fast");

    /// <summary>Ends every process at once, with no checkpoint, so that the next start recovers as from a crash.</summary>
    public void Kill() => Run("pg_ctl", "stop", "--wait", "--mode=immediate");

    public void Dispose()
    {
        if (File.Exists(Path.Combine(Data, "postmaster.pid")))
        {
            Kill();
        }

        Directory.Delete(_folder, recursive: true);
    }

    private static string? FindPrograms()
    {
        string[] path = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        string[] versions = Directory.Exists(DebianVersions) ? Directory.GetDirectories(DebianVersions) : [];
        string? initdb = path.Concat(versions.OrderDescending(StringComparer.Ordinal).Select(version => $"{version}/bin"))
            .Select(folder => Path.Combine(folder, "initdb")).FirstOrDefault(File.Exists);

        // PATH may hold links to only some of the programs.
        return initdb is null ? null : Path.GetDirectoryName(File.ResolveLinkTarget(initdb, true)?.FullName ?? initdb);
    }

    /// <summary>
    /// Below the range that the system hands out, so that no other socket takes it while the server is stopped.
    /// </summary>
    public static int FreePort()
    {
        for (int attempt = 1; ; attempt++)
        {
            int port = Random.Shared.Next(20_000, 32_000);
            using var listener = new TcpListener(IPAddress.Loopback, port);
            try
            {
                listener.Start();
                return port;
            }
            catch (SocketException) when (attempt < 10)
            {
                // It is taken.
            }
        }
    }

    private string ConnectionTo(string database) => $"Host=127.0.0.1;Port={Port};Username=preford;Database={database}";

    /// <summary>PostgreSQL refuses a key that others can read.</summary>
    private void Own(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) & ~(UnixFileMode)0b000_111_111);
        }

        if (Owner is not null)
        {
            Execute(new("chown", [Owner, path]));
        }
    }

    private void Run(string program, params string[] arguments) =>
        Execute(new(Path.Combine(_programs, program), [.. arguments, $"--pgdata={Data}"]) { UserName = Owner });

    private void Execute(ProcessStartInfo start)
    {
        (start.WorkingDirectory, start.RedirectStandardOutput, start.RedirectStandardError) = (_folder, true, true);
        using var process = Process.Start(start)!;
        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            string log = File.Exists(Log) ? File.ReadAllText(Log) : "";
            throw new InvalidOperationException($"{start.FileName} failed: {error}{log}");
        }
    }
}
