using System.Data.Common;
using Preford.Service.Telemetry;

namespace Preford.Service.Storage;

/// <summary>SQLite or PostgreSQL. The SQL is shared, and one contract suite holds both to the same behaviour.</summary>
internal abstract class Database(ILogger logger) : IAsyncDisposable
{
    // A failure is logged again only after this long, so that an outage does not flood the log.
    private const long QuietMilliseconds = 10_000;

    private static readonly TimeSpan ShortTimeout = TimeSpan.FromSeconds(3);

    private long _quietUntil, _recentFailureUntil;
    private volatile bool _writeFailed;

    /// <summary>A model may have changed, on this replica or on another.</summary>
    public event Action? ModelsChanged;

    /// <summary>Says which database this is, without secrets.</summary>
    public abstract string Description { get; }

    /// <summary>Whether other replicas may be using it.</summary>
    public abstract bool IsShared { get; }

    /// <summary>Whether it cannot be reached, or has just refused a write, as when it is full or read-only.</summary>
    public virtual bool IsUnavailable => _writeFailed && FailedRecently;

    public bool FailedRecently => Environment.TickCount64 < Volatile.Read(ref _recentFailureUntil);

    /// <summary>Whether this replica is the one that learns, and deletes expired rows.</summary>
    /// <remarks>Having one leader only saves work. With two at once, the row locks would still keep the data correct.</remarks>
    public abstract bool IsLeader { get; }

    protected ILogger Logger => logger;

    /// <summary>Opens a database, and migrates it.</summary>
    /// <param name="location">The path of an SQLite file, or a PostgreSQL connection.</param>
    /// <param name="logger">Logs outages.</param>
    public static Database Open(string location, ILogger logger) => PostgresConnection.Matches(location)
        ? PostgresDatabase.Connect(PostgresConnection.Parse(location, Environment.GetEnvironmentVariable), logger)
        : SqliteDatabase.OpenFile(location, logger);

    /// <summary>Runs queries, each of which sees what was committed before it.</summary>
    /// <exception cref="DatabaseUnavailableException">The database failed.</exception>
    public Task<T> ReadAsync<T>(Func<Session, Task<T>> work) => GuardAsync(ReadCoreAsync(work));

    /// <summary>Runs work in a transaction, and returns once that is durable. If the work throws, nothing is changed.</summary>
    /// <remarks>The work must await nothing but its session.</remarks>
    /// <exception cref="DatabaseUnavailableException">The database failed.</exception>
    public async Task<T> WriteAsync<T>(Func<Session, Task<T>> work)
    {
        try
        {
            T result = await GuardAsync(WriteCoreAsync(work));
            _writeFailed = false;
            return result;
        }
        catch (DatabaseUnavailableException away) when (away.InnerException is not null)
        {
            _writeFailed = true;
            throw;
        }
    }

    /// <inheritdoc cref="WriteAsync{T}"/>
    public Task WriteAsync(Func<Session, Task> work) => WriteAsync(async session =>
    {
        await work(session);
        return true;
    });

    /// <summary>
    /// Runs work for a ranking request, which must not wait long. After the timeout the work is left running.
    /// </summary>
    /// <exception cref="DatabaseUnavailableException">The database is unavailable, or slow.</exception>
    public async Task<T> WithTimeoutAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return IsUnavailable ? throw new DatabaseUnavailableException() : await work().WaitAsync(ShortTimeout);
        }
        catch (TimeoutException)
        {
            throw new DatabaseUnavailableException();
        }
    }

    public abstract ValueTask DisposeAsync();

    protected abstract Task<T> ReadCoreAsync<T>(Func<Session, Task<T>> work);

    protected abstract Task<T> WriteCoreAsync<T>(Func<Session, Task<T>> work);

    protected void OnModelsChanged() => ModelsChanged?.Invoke();

    protected virtual void Report(Exception failure)
    {
        long now = Environment.TickCount64, quietUntil = Volatile.Read(ref _quietUntil);
        Volatile.Write(ref _recentFailureUntil, now + QuietMilliseconds);
        if (now >= quietUntil && Interlocked.CompareExchange(ref _quietUntil, now + QuietMilliseconds, quietUntil) == quietUntil)
        {
            logger.DatabaseFailed(failure.Message);
        }
    }

    private async Task<T> GuardAsync<T>(Task<T> work)
    {
        try
        {
            return await work;
        }
        catch (Exception failure) when (failure is DbException or TimeoutException or System.Net.Sockets.SocketException)
        {
            Report(failure);
            throw new DatabaseUnavailableException(failure);
        }
    }
}

/// <summary>The database did not confirm some work. It may still have been committed, so writes are safe to repeat.</summary>
internal sealed class DatabaseUnavailableException(Exception? cause = null)
    : IOException("The database is not available. Send the request again shortly.", cause);
