using Preford.Service.Storage;
using Preford.Service.Telemetry;

namespace Preford.Service.Impressions;

/// <summary>Logs impressions in batches, after the responses, so that ranking does not wait for a disk.</summary>
/// <remarks>
/// A crash loses what is queued, but no acknowledged feedback, since feedback waits until its impression has been written.
/// When the queue is full, ranking slows to the pace of the database; if that is failing, new impressions are dropped instead.
/// </remarks>
internal sealed class ImpressionWriter : BackgroundTask
{
    private const int LargestBatch = 5_000;

    // The bytes that a queued impression takes besides its record.
    private const int Overhead = 64;

    // Ranking waits less, since it can go on without the database.
    private static readonly TimeSpan RankingTimeout = TimeSpan.FromSeconds(1), FeedbackTimeout = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private readonly LinkedList<Batch> _queue = [];
    private readonly Database _database;
    private readonly ServiceMetrics _metrics;
    private readonly ILogger _logger;
    private readonly int _mostBytes;
    private long _bytes, _dropped;
    private volatile bool _isFailing;

    public ImpressionWriter(Database database, ServiceOptions options, ServiceMetrics metrics, ILogger logger)
        : base(TimeSpan.FromMilliseconds(20), logger)
    {
        (_database, _mostBytes, _metrics, _logger) = (database, options.QueueBytes, metrics, logger);
        metrics.Gauge("preford.queue.bytes", "Bytes of impressions that wait for the database.", () => Volatile.Read(ref _bytes));
    }

    /// <summary>Queues an impression, and says whether there was room for it.</summary>
    public async ValueTask<bool> AddAsync(ImpressionId id, byte[] record)
    {
        while (!TryAdd(id, record, out Task oldestWritten))
        {
            if (_isFailing || !await EndsWithinAsync(oldestWritten, RankingTimeout))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Waits until an impression has been written, if it is in this replica's queue.</summary>
    /// <exception cref="DatabaseUnavailableException">It is still queued.</exception>
    public async Task FlushAsync(ImpressionId id)
    {
        Task? written;
        lock (_gate)
        {
            written = _queue.LastOrDefault(batch => batch.Earliest <= id.ShownAt && id.ShownAt <= batch.Latest)?.Written.Task;
        }

        if (written is not null && (_isFailing || !await EndsWithinAsync(written, FeedbackTimeout)))
        {
            throw new DatabaseUnavailableException();
        }
    }

    public override async Task RunOnceAsync(CancellationToken stop)
    {
        // Only what waits now is written, so that the next batch has time to fill.
        for (int waiting = Waiting(); waiting > 0; waiting--)
        {
            await WriteOldestAsync();
        }

        if (Interlocked.Exchange(ref _dropped, 0) is > 0 and long dropped)
        {
            _logger.ImpressionsDropped(dropped);
        }
    }

    /// <summary>Writes what is still queued. The server has stopped already, so no more will come.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(CancellationToken.None);
        await TryAsync(() => RunOnceAsync(cancellationToken));
        if (_dropped + _queue.Sum(batch => batch.Impressions.Count) is > 0 and long lost)
        {
            _logger.ImpressionsDropped(lost);
        }
    }

    public void CountDropped()
    {
        Interlocked.Increment(ref _dropped);
        _metrics.Dropped.Add(1);
    }

    private int Waiting()
    {
        lock (_gate)
        {
            return _queue.Count;
        }
    }

    private bool TryAdd(ImpressionId id, byte[] record, out Task oldestWritten)
    {
        lock (_gate)
        {
            oldestWritten = _queue.First?.Value.Written.Task ?? Task.CompletedTask;
            if (_bytes >= _mostBytes)
            {
                return false;
            }

            Batch batch = _queue.Last?.Value is { IsSealed: false, Impressions.Count: < LargestBatch } last
                ? last
                : _queue.AddLast(new Batch()).Value;
            batch.Impressions.Add((id, record));
            (batch.Earliest, batch.Latest) = (Math.Min(batch.Earliest, id.ShownAt), Math.Max(batch.Latest, id.ShownAt));
            _bytes += record.Length + Overhead;
            return true;
        }
    }

    private async Task<bool> EndsWithinAsync(Task written, TimeSpan longest)
    {
        Wake();
        await written.WaitAsync(longest).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return written.IsCompleted;
    }

    private async Task WriteOldestAsync()
    {
        Batch batch;
        lock (_gate)
        {
            batch = _queue.First!.Value;
            batch.IsSealed = true;
        }

        try
        {
            await _database.WriteAsync(async session =>
            {
                // An earlier attempt may have been committed without confirmation. Its traffic must not count twice.
                if (await session.InsertImpressionsAsync(batch.Impressions) > 0)
                {
                    await session.CountTrafficAsync(batch.Impressions.Select(impression => impression.Id), clicked: false);
                }
            });
            _isFailing = false;
        }
        catch
        {
            _isFailing = true;
            throw;
        }

        long bytes = batch.Impressions.Sum(impression => (long)impression.Record.Length + Overhead);
        lock (_gate)
        {
            _queue.RemoveFirst();
            _bytes -= bytes;
        }

        _metrics.Logged.Add(batch.Impressions.Count);
        batch.Written.SetResult();
    }

    private sealed class Batch
    {
        public List<(ImpressionId Id, byte[] Record)> Impressions { get; } = [];

        public TaskCompletionSource Written { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public long Earliest { get; set; } = long.MaxValue;

        public long Latest { get; set; } = long.MinValue;

        /// <summary>Set when the first attempt to write it starts. Nothing is added after that.</summary>
        public bool IsSealed { get; set; }
    }
}
