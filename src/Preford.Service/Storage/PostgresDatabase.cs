using System.Net.Sockets;
using Dapper;
using DbUp;
using Npgsql;
using Preford.Service.Telemetry;

namespace Preford.Service.Storage;

/// <summary>A database that any number of replicas share.</summary>
/// <remarks>
/// Besides its pool, a replica keeps one connection to listen for new versions and to hold the leader's lock. PostgreSQL frees
/// that lock when the connection ends, and the next replica to ask gets it.
/// </remarks>
internal sealed class PostgresDatabase : Database
{
    // A replica that hangs must not keep the rows that it has locked, and a commit must be on disk before it is acknowledged.
    private const string Settings =
        """
        SET idle_in_transaction_session_timeout = '30s';
        SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'
        """;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource _stop = new();
    private readonly NpgsqlDataSource _pool;
    private readonly string _unpooled;
    private readonly Task _watch;
    private volatile bool _isUnavailable, _isLeader;

    private PostgresDatabase(NpgsqlConnectionStringBuilder settings, ILogger logger)
        : base(logger)
    {
        (Description, _unpooled) = (Describe(settings), Unpooled(settings));

        // The pool would otherwise reset the settings whenever a connection is returned.
        var pool = new NpgsqlDataSourceBuilder(settings.ConnectionString) { ConnectionStringBuilder = { NoResetOnClose = true } };
        _pool = pool.UsePhysicalConnectionInitializer(opened => opened.Execute(Settings), opened => opened.ExecuteAsync(Settings))
            .Build();
        _watch = Task.Run(WatchAsync);
    }

    public override string Description { get; }

    public override bool IsShared => true;

    public override bool IsUnavailable => _isUnavailable || base.IsUnavailable;

    public override bool IsLeader => _isLeader;

    public static PostgresDatabase Connect(NpgsqlConnectionStringBuilder settings, ILogger logger)
    {
        try
        {
            using var connection = new NpgsqlConnection(Unpooled(settings));
            connection.Open();
            connection.Execute($"SELECT pg_advisory_lock({PostgresSession.LockKey("migration")})", commandTimeout: 0);
            string? schema = connection.ExecuteScalar<string>("SELECT current_schema()");
            Schema.Migrate(
                DeployChanges.To.PostgresqlDatabase(Unpooled(settings)).JournalToPostgresqlTable(schema, Schema.Journal),
                "BYTEA");
            return new(settings, logger);
        }
        catch (Exception failure) when (failure is NpgsqlException or SocketException or TimeoutException)
        {
            throw new IOException(
                $"{Describe(settings)} cannot be used: {failure.Message}. Check --db, and that it is up.", failure);
        }
    }

    public override async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _watch;
        await _pool.DisposeAsync();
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
            _pool.Clear();
        }

        base.Report(failure);
    }

    private static string Describe(NpgsqlConnectionStringBuilder settings) =>
        Invariant($"PostgreSQL at {settings.Host}:{settings.Port}/{settings.Database}");

    private static string Unpooled(NpgsqlConnectionStringBuilder settings) =>
        new NpgsqlConnectionStringBuilder(settings.ConnectionString) { Pooling = false }.ConnectionString;

    private ValueTask<NpgsqlConnection> OpenAsync() =>
        _isUnavailable ? throw new DatabaseUnavailableException() : _pool.OpenConnectionAsync();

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
        await using var connection = new NpgsqlConnection(_unpooled);
        connection.Notification += (_, _) => OnModelsChanged();
        await connection.OpenAsync(stop);

        // A leader that hangs, or whose machine is gone, misses its heartbeats and so loses the lock.
        await connection.ExecuteAsync($"SET idle_session_timeout = '10s'; LISTEN {PostgresSession.Channel}");
        if (_isUnavailable)
        {
            _pool.Clear();
            _isUnavailable = false;
            Logger.DatabaseBack();
        }

        OnModelsChanged();
        while (true)
        {
            string beat = _isLeader ? "SELECT false" : $"SELECT pg_try_advisory_lock({PostgresSession.LockKey("learner")})";
            if (await connection.ExecuteScalarAsync<bool>(new(beat, commandTimeout: 3, cancellationToken: stop)))
            {
                _isLeader = true;
                Logger.BecameLeader();
            }

            await connection.WaitAsync(Heartbeat, stop);
        }
    }
}
