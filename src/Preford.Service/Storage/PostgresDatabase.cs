using System.Net.Sockets;
using DbUp;
using DbUp.Postgresql;
using Npgsql;
using Preford.Service.Telemetry;

namespace Preford.Service.Storage;

/// <summary>A database that any number of replicas share.</summary>
/// <remarks>
/// Besides its pool, a replica keeps one connection to listen for new versions and to hold the leader's lock. PostgreSQL frees
/// that lock when the connection ends, and the next replica to ask gets it. Of several hosts, the pool uses the one that this
/// connection is on, so that the lock and the data are never on different servers.
/// </remarks>
internal sealed class PostgresDatabase : Database
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource _stop = new();
    private readonly PostgresHost[] _hosts;
    private readonly Task _watch;
    private volatile PostgresHost _host;
    private volatile bool _isUnavailable, _isLeader;

    private PostgresDatabase(PostgresHost[] hosts, PostgresHost host, ILogger logger)
        : base(logger)
    {
        (_hosts, _host) = (hosts, host);
        _watch = Task.Run(WatchAsync);
    }

    public override string Description => $"PostgreSQL at {_host.Description}";

    public override bool IsShared => true;

    public override bool IsUnavailable => _isUnavailable || base.IsUnavailable;

    public override bool IsLeader => _isLeader;

    public static PostgresDatabase Connect(PostgresHost[] hosts, ILogger logger)
    {
        try
        {
            (PostgresHost host, NpgsqlConnection connection) = ChooseAsync(hosts, default).GetAwaiter().GetResult();
            using (connection)
            {
                connection.Run($"SELECT pg_advisory_lock({PostgresSession.LockKey("migration")})", seconds: 0);
                string? schema = connection.ValueAsync<string>("SELECT current_schema()").GetAwaiter().GetResult();
                var connections = new PostgresqlConnectionManager(host.Unpooled);
                Schema.Migrate(
                    DeployChanges.To.PostgresqlDatabase(connections).JournalToPostgresqlTable(schema, Schema.Journal), "BYTEA");
            }

            return new(hosts, host, logger);
        }
        catch (Exception failure) when (failure is NpgsqlException or SocketException or TimeoutException)
        {
            Array.ForEach(hosts, host => host.Dispose());
            throw new IOException($"PostgreSQL cannot be used: {failure.Message}. Check --db, and the server.", failure);
        }
    }

    public override async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _watch;
        Array.ForEach(_hosts, host => host.Dispose());
        _stop.Dispose();
    }

    protected override async Task<T> ReadCoreAsync<T>(Func<Session, Task<T>> work)
    {
        await using NpgsqlConnection connection = await OpenAsync();
        return await work(new PostgresSession(connection, transaction: null));
    }

    protected override async Task<T> WriteCoreAsync<T>(Func<Session, Task<T>> work)
    {
        await using NpgsqlConnection connection = await OpenAsync();
        await using NpgsqlTransaction transaction =
            await connection.BeginTransactionAsync(System.Data.IsolationLevel.ReadCommitted);
        T result = await work(new PostgresSession(connection, transaction));
        await transaction.CommitAsync();
        return result;
    }

    protected override void Report(Exception failure)
    {
        // After a failover, pooled connections can stay read-only although the database is writable again.
        if (failure is PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction })
        {
            _host.Pool.Clear();
        }

        base.Report(failure);
    }

    /// <summary>A session on the first host that suits.</summary>
    private static async Task<(PostgresHost, NpgsqlConnection)> ChooseAsync(PostgresHost[] hosts, CancellationToken stop)
    {
        List<string> reasons = [];
        foreach (PostgresHost host in hosts)
        {
            NpgsqlConnection? connection = null;
            try
            {
                connection = await host.OpenSessionAsync(stop);
                await CheckTargetAsync(hosts, connection, stop);
                return (host, connection);
            }
            catch (NpgsqlException failure)
            {
                connection?.Dispose();
                reasons.Add($"at {host.Description}, {failure.Message}");
            }
        }

        throw new NpgsqlException(string.Join("; ", reasons));
    }

    /// <summary>Refuses a server that target_session_attrs rules out. Of several hosts, only a writable one is of use.</summary>
    private static async Task CheckTargetAsync(PostgresHost[] hosts, NpgsqlConnection connection, CancellationToken stop)
    {
        (string unsuited, string reason) = hosts[0].Target switch
        {
            "primary" => ("pg_is_in_recovery()", "the server is a standby"),
            var target when target == "read-write" || hosts.Length > 1 =>
                ("current_setting('transaction_read_only')::boolean", "the server is read-only"),
            _ => ("false", ""),
        };
        if (await AskAsync(connection, unsuited, stop))
        {
            throw new NpgsqlException(reason);
        }
    }

    private static Task<bool> AskAsync(NpgsqlConnection connection, string question, CancellationToken stop) =>
        connection.ValueAsync<bool>($"SELECT {question}", seconds: 3, stop);

    private ValueTask<NpgsqlConnection> OpenAsync() =>
        _isUnavailable ? throw new DatabaseUnavailableException() : _host.Pool.OpenConnectionAsync();

    private async Task WatchAsync()
    {
        while (!_stop.IsCancellationRequested)
        {
            try
            {
                await ListenAsync(_stop.Token);
            }
            catch (Exception failure) when (!_stop.IsCancellationRequested)
            {
                (_isUnavailable, _isLeader) = (true, false);
                Report(failure);
                await Task.Delay(Heartbeat, _stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            catch (Exception)
            {
                // The service is stopping. Closing the connection frees the lock.
            }
        }
    }

    private async Task ListenAsync(CancellationToken stop)
    {
        (PostgresHost host, NpgsqlConnection opened) = await ChooseAsync(_hosts, stop);
        await using NpgsqlConnection connection = opened;
        connection.Notification += (_, _) => OnModelsChanged();
        _host = host;

        // A leader that hangs, or whose machine is gone, misses its heartbeats and so loses the lock.
        await connection.RunAsync($"SET idle_session_timeout = '10s'; LISTEN {PostgresSession.Channel}");
        if (_isUnavailable)
        {
            Array.ForEach(_hosts, other => other.Pool.Clear());
            _isUnavailable = false;
            Logger.DatabaseBack();
        }

        OnModelsChanged();
        while (true)
        {
            // This is the heartbeat too.
            await CheckTargetAsync(_hosts, connection, stop);
            if (!_isLeader && await AskAsync(connection, $"pg_try_advisory_lock({PostgresSession.LockKey("learner")})", stop))
            {
                _isLeader = true;
                Logger.BecameLeader();
            }

            await connection.WaitAsync(Heartbeat, stop);
        }
    }
}
