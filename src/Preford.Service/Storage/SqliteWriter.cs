using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;

namespace Preford.Service.Storage;

/// <summary>Runs all writes on one thread. Those that wait together are committed together, and share one sync.</summary>
internal sealed class SqliteWriter : IAsyncDisposable
{
    private const int LargestGroup = 256;

    private readonly BlockingCollection<Write> _queue = [];
    private readonly SqliteConnection _connection;
    private readonly Action _notify;
    private readonly Task _loop;

    public SqliteWriter(SqliteConnection connection, Action notify)
    {
        (_connection, _notify) = (connection, notify);
        _loop = Task.Factory.StartNew(Loop, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public async Task<T> WriteAsync<T>(Func<Session, Task<T>> work)
    {
        Task<T>? result = null;
        var write = new Write(session => result = work(session), new(TaskCreationOptions.RunContinuationsAsynchronously));
        _queue.Add(write);
        await write.Committed.Task;
        return await result!;
    }

    public async ValueTask DisposeAsync()
    {
        _queue.CompleteAdding();
        await _loop;
        await _connection.DisposeAsync();
        _queue.Dispose();
    }

    private void Loop()
    {
        foreach (Write first in _queue.GetConsumingEnumerable())
        {
            List<Write> group = [first];
            while (group.Count < LargestGroup && _queue.TryTake(out Write? next))
            {
                group.Add(next);
            }

            try
            {
                Commit(group);
                group.ForEach(write => write.Committed.TrySetResult());
            }
            catch (Exception failure)
            {
                group.ForEach(write => write.Committed.TrySetException(failure));
            }
        }
    }

    private void Commit(List<Write> group)
    {
        using SqliteTransaction transaction = _connection.BeginTransaction();
        var session = new SqliteSession(_connection, transaction);
        foreach (Write write in group)
        {
            Run("SAVEPOINT one");
            try
            {
                // SQLite's asynchronous calls finish before they return.
                write.Work(session).GetAwaiter().GetResult();
            }
            catch (Exception refusal) when (refusal is not SqliteException)
            {
                Run("ROLLBACK TO one");
                write.Committed.SetException(refusal);
            }

            Run("RELEASE one");
        }

        transaction.Commit();
        if (session.HasNotified)
        {
            _notify();
        }

        void Run(string sql) => _connection.Run(sql, transaction);
    }

    private sealed record Write(Func<Session, Task> Work, TaskCompletionSource Committed);
}
