using DbUp;
using Microsoft.Data.Sqlite;

namespace Preford.Service.Storage;

/// <summary>A file with a write-ahead log: one writer, and readers that never wait for it.</summary>
internal sealed class SqliteDatabase : Database
{
    private const int CannotOpen = 14, NotADatabase = 26;

    private readonly string _connection;
    private readonly SqliteWriter _writer;
    private readonly SqliteFileLock _fileLock;

    private SqliteDatabase(string path, string connection, SqliteConnection writing, SqliteFileLock fileLock, ILogger logger)
        : base(logger)
    {
        (Description, _connection, _fileLock) = ($"SQLite at {path}", connection, fileLock);
        _writer = new(writing, OnModelsChanged);
    }

    public override string Description { get; }

    public override bool IsShared => false;

    public override bool IsLeader => true;

    public static SqliteDatabase OpenFile(string path, ILogger logger)
    {
        // A full path cannot be taken for ":memory:" or a URI.
        string fullPath = Path.GetFullPath(path);
        string connection = new SqliteConnectionStringBuilder { DataSource = fullPath, DefaultTimeout = 5 }.ToString();
        string unpooled = connection + ";Pooling=False";
        SqliteConnection writing = FirstConnection(unpooled);
        SqliteFileLock? fileLock = null;
        try
        {
            writing.Open();

            // Reading refuses a file that is no database, before a lock is left beside it. SQLite has resolved the path's links.
            writing.Run("PRAGMA schema_version");
            fileLock = SqliteFileLock.Take(SQLitePCL.raw.sqlite3_db_filename(writing.Handle, "main").utf8_to_string());

            // FULL syncs the log at every commit, so that an acknowledged write survives a power failure. On macOS a sync
            // reaches the disk only with fullfsync.
            writing.Run("PRAGMA fullfsync = ON; PRAGMA page_size = 16384; PRAGMA journal_mode = WAL");
            writing.Run("PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 67108864");
            Schema.Migrate(DeployChanges.To.SqliteDatabase(unpooled).JournalToSqliteTable(Schema.Journal), bytes: "BLOB");
            return new(fullPath, connection, writing, fileLock, logger);
        }
        catch (Exception failure)
        {
            writing.Dispose();
            fileLock?.Dispose();
            if (failure is not SqliteException { SqliteErrorCode: int code })
            {
                throw;
            }

            throw code switch
            {
                NotADatabase => new InvalidInputException($"{path} is not an SQLite database. Give another --db.", failure),
                CannotOpen => new InvalidInputException(
                    $"{path} cannot be opened. Give --db a file in a folder that exists, and that you may write to.", failure),
                _ => new IOException($"{path}: {failure.Message}", failure),
            };
        }
    }

    public override async ValueTask DisposeAsync()
    {
        // The last connection to close moves the write-ahead log into the file.
        using var reading = new SqliteConnection(_connection);
        SqliteConnection.ClearPool(reading);
        await _writer.DisposeAsync();
        _fileLock.Dispose();
    }

    protected override async Task<T> ReadCoreAsync<T>(Func<Session, Task<T>> work)
    {
        await using var connection = new SqliteConnection(_connection);
        await connection.OpenAsync();
        return await work(new SqliteSession(connection, transaction: null));
    }

    protected override Task<T> WriteCoreAsync<T>(Func<Session, Task<T>> work) => _writer.WriteAsync(work);

    private static SqliteConnection FirstConnection(string connection)
    {
        try
        {
            return new(connection);
        }
        catch (TypeInitializationException failure) when (failure.GetBaseException() is DllNotFoundException)
        {
            throw new PlatformNotSupportedException(
                "SQLite's library, e_sqlite3, is missing. Keep it beside the program, or give --db a PostgreSQL connection.",
                failure);
        }
    }
}
