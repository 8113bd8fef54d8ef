using Preford.Service.Storage;
using Preford.Service.Telemetry;

namespace Preford.Service.Impressions;

/// <summary>Logs impressions in batches, behind the responses, so that ranking does not wait for a disk.</summary>
/// <remarks>
/// A crash loses the batch in hand. No acknowledged feedback goes with it, since feedback is written to its impression's row.
/// When the queue is full, ranking slows to the pace of the database; if that is failing, new impressions are dropped instead.
/// </remarks>
internal sealed class ImpressionWriter : BackgroundTask
{
    private const int LargestBatch = 5_000;

    // What a queued impression takes besides its record.
    private const int Overhead = 64;

    // Ranking can go on without the database, and feedback cannot.
    private static readonly TimeSpan WaitOfRanking = TimeSpan.FromSeconds(1), WaitOfFeedback = TimeSpan.FromSeconds(10);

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
            if (_isFailing || !await EndsWithinAsync(oldestWritten, WaitOfRanking))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Returns once an impression is no longer queued here, which it may never have been.</summary>
    /// <exception cref="DatabaseUnavailableException">It is still queued.</exception>
    public async Task FlushAsync(ImpressionId id)
    {
        Task? written;
        lock (_gate)
        {
            written = _queue.LastOrDefault(batch => batch.Earliest <= id.ShownAt && id.ShownAt <= batch.Latest)?.Written.Task;
        }

        if (written is not null && (_isFailing || !await EndsWithinAsync(written, WaitOfFeedback)))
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

    /// <summary>The server has stopped by now, so this writes the last there will be.</summary>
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
                // Nothing is new if an earlier try was committed, and only its answer was lost.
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

        /// <summary>It is being written, or has been tried, and takes no more.</summary>
        public bool IsSealed { get; set; }
    }
}
