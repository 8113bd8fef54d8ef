using System.Security.Authentication;
using System.Security.Cryptography;
using Npgsql;

namespace Preford.Service.Storage;

/// <summary>One of the servers that a connection names, with its pool.</summary>
internal sealed class PostgresHost : IDisposable
{
    // A replica that hangs must not keep the rows that it has locked, and a commit must be on disk before it is acknowledged.
    private const string SessionSettings =
        """
        SET idle_in_transaction_session_timeout = '30s';
        SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'
        """;

    private const int PoolerProbes = 8;

    private readonly Lazy<NpgsqlDataSource> _pool, _unpooled;

    /// <param name="shared">The settings of all hosts.</param>
    /// <param name="host">A name, an address, or the folder of a Unix socket.</param>
    /// <param name="port">For a socket, the end of its name.</param>
    /// <param name="certifiedName">The name that its certificate must have, if that is not <paramref name="host"/>.</param>
    /// <param name="protocols">The versions of TLS, by default the system's.</param>
    public PostgresHost(
        NpgsqlConnectionStringBuilder shared,
        string host,
        int port,
        string? certifiedName = null,
        SslProtocols protocols = default)
    {
        Target = shared.TargetSessionAttributes;
        if (Target is "read-only" or "standby" or "prefer-standby")
        {
            throw new InvalidInputException($"--db has target_session_attrs={Target}, but Preford writes. Give read-write.");
        }

        Settings = new(shared.ConnectionString) { Host = host, Port = port, TargetSessionAttributes = null };
        Tls = new(Settings, certifiedName ?? host, protocols);

        // As in libpq, a socket is never encrypted.
        if (Path.IsPathRooted(host) || host.StartsWith('@'))
        {
            (Settings.SslMode, Settings.SslNegotiation) = (SslMode.Disable, SslNegotiation.Postgres);
        }

        // An outage should be noticed in seconds, and several replicas must fit PostgreSQL's usual 100 connections.
        Default("Timeout", 3);
        Default("Command Timeout", 10);
        Default("Maximum Pool Size", 16);
        Default("Max Auto Prepare", 64);
        Default("Application Name", "preford");
        Default("GSS Encryption Mode", GssEncryptionMode.Disable);
        (_pool, _unpooled) = (new(BuildPool), new(BuildUnpooled));

        void Default(string keyword, object value)
        {
            if (!Settings.ShouldSerialize(keyword))
            {
                Settings[keyword] = value;
            }
        }
    }

    public NpgsqlConnectionStringBuilder Settings { get; }

    public PostgresTls Tls { get; }

    /// <summary>The value of target_session_attrs, if it was given.</summary>
    public string? Target { get; }

    public string Description => Invariant($"{Settings.Host}:{Settings.Port}/{Settings.Database}");

    public NpgsqlDataSource Pool => _pool.Value;

    public NpgsqlDataSource Unpooled => _unpooled.Value;

    /// <summary>Opens a connection that keeps one session on the server, as locks and LISTEN need.</summary>
    /// <exception cref="NpgsqlException">Its message gives the cause in full.</exception>
    public async Task<NpgsqlConnection> OpenSessionAsync(CancellationToken stop)
    {
        NpgsqlConnection? connection = null;
        try
        {
            connection = await Unpooled.OpenConnectionAsync(stop);
            await RefuseSharedSessionsAsync(connection, stop);
            return connection;
        }
        catch (Exception failure)
        {
            connection?.Dispose();
            throw failure is OperationCanceledException ? failure : new NpgsqlException(Reason(failure), failure);
        }
    }

    public void Dispose()
    {
        foreach (Lazy<NpgsqlDataSource> source in new[] { _pool, _unpooled }.Where(source => source.IsValueCreated))
        {
            source.Value.Dispose();
        }
    }

    private string Reason(Exception failure) => (failure, failure.GetBaseException()) switch
    {
        (_, AuthenticationException certificate) => certificate.Message,
        (CryptographicException or IOException or UnauthorizedAccessException or ArgumentException { ParamName: not null }, _) =>
            $"the client certificate cannot be read from sslcert, sslkey and sslpassword ({failure.Message})",

        // In TLS 1.3 the server judges the client's certificate after the handshake, and then just hangs up.
        ({ InnerException: IOException }, var cause) when Settings.SslCertificate is not null =>
            $"the server hung up, as it does when it refuses the client certificate ({cause.Message})",
        (PostgresException { SqlState: PostgresErrorCodes.InvalidAuthorizationSpecification }, _)
            when Settings.SslMode == SslMode.Prefer && failure.Message.Contains("no encryption", StringComparison.Ordinal) =>
            $"{failure.Message}. If a first try with TLS failed, as on a wrong password, sslmode=require shows why",
        var (_, cause) => cause == failure ? failure.Message.TrimEnd('.') : $"{failure.Message} ({cause.Message})",
    };

    /// <summary>
    /// With sessions of their own, two connections each keep one server process. A transaction pooler that lends the process
    /// used last gives both the same one, and a pooler that takes turns gives one connection several.
    /// </summary>
    private async Task RefuseSharedSessionsAsync(NpgsqlConnection first, CancellationToken stop)
    {
        await using NpgsqlConnection second = await Unpooled.OpenConnectionAsync(stop);
        HashSet<(NpgsqlConnection Connection, int Process)> seen = [];
        for (int probe = 0; probe < PoolerProbes; probe++)
        {
            NpgsqlConnection connection = probe / 2 % 2 == 0 ? first : second;
            seen.Add((connection, await connection.ValueAsync<int>("SELECT pg_backend_pid()", stop: stop)));
        }

        if (seen.Count > 2 || seen.DistinctBy(pair => pair.Process).Count() < 2)
        {
            throw new NpgsqlException(
                "it is a pooler that shares sessions, such as PgBouncer in transaction mode, so Preford's locks would not hold. "
                + "Connect directly, or set pool_mode = session");
        }
    }

    private NpgsqlDataSourceBuilder Builder() =>
        new NpgsqlDataSourceBuilder(Settings.ConnectionString).UseSslClientAuthenticationOptionsCallback(Tls.Configure);

    private NpgsqlDataSource BuildPool()
    {
        // The pool would otherwise reset the session's settings whenever a connection is returned.
        NpgsqlDataSourceBuilder builder = Builder();
        builder.ConnectionStringBuilder.NoResetOnClose = true;
        return builder.UsePhysicalConnectionInitializer(
            opened => opened.Run(SessionSettings), opened => opened.RunAsync(SessionSettings)).Build();
    }

    private NpgsqlDataSource BuildUnpooled()
    {
        // A prepared statement would stay behind in a transaction pooler's session.
        NpgsqlDataSourceBuilder builder = Builder();
        (builder.ConnectionStringBuilder.Pooling, builder.ConnectionStringBuilder.MaxAutoPrepare) = (false, 0);
        return builder.Build();
    }
}
