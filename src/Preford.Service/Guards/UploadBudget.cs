using System.Buffers;
using System.IO.Pipelines;

namespace Preford.Service.Guards;

/// <summary>Bounds the bytes of the bodies that are being read or answered.</summary>
/// <remarks>
/// An upload gets room only while four times as much is free, so large ones always leave room for smaller ones. One that finds
/// no room takes that of stalled uploads, or else waits.
/// </remarks>
internal sealed class UploadBudget(TimeProvider clock)
{
    /// <summary>A larger body counts as this. Only one such fits at a time.</summary>
    public const int LargestShare = ServiceLimits.UploadBytes / (Headroom + 1) + 1;

    private const int Headroom = 4;

    // An upload has stalled if it takes this long over its next ServiceLimits.SmallBodyBytes.
    private static readonly TimeSpan StallTime = TimeSpan.FromSeconds(1), AbandonTime = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10), RetryDelay = TimeSpan.FromMilliseconds(25);

    private readonly TimeProvider _clock = clock;
    private readonly HashSet<Upload> _arriving = [];
    private readonly Lock _lock = new();
    private int _held;

    public int HeldBytes => Volatile.Read(ref _held);

    private bool TryReserve(Upload upload, int bytes)
    {
        lock (_lock)
        {
            int more = bytes - upload.Bytes;
            while (ServiceLimits.UploadBytes - _held < Headroom * more)
            {
                Upload? slowest = _arriving.Where(other => other != upload).MinBy(other => other.ProgressAt);
                if (slowest is null || _clock.GetElapsedTime(slowest.ProgressAt) < StallTime)
                {
                    return false;
                }

                Release(slowest);
                slowest.CutOff();
            }

            (_held, upload.Bytes) = (_held + more, bytes);
            upload.NoteProgress();
            _arriving.Add(upload);
            return true;
        }
    }

    private void Release(Upload upload)
    {
        lock (_lock)
        {
            _arriving.Remove(upload);
            (_held, upload.Bytes) = (_held - upload.Bytes, 0);
        }
    }

    /// <summary>One body's share of the budget, held until it is disposed.</summary>
    public sealed class Upload(UploadBudget budget) : IDisposable
    {
        private readonly CancellationTokenSource _cutOff = new(Timeout.InfiniteTimeSpan, budget._clock);
        private int _sinceProgress;

        public int Bytes { get; set; }

        public long ProgressAt { get; private set; }

        /// <summary>Waits until the upload may hold this many bytes in all.</summary>
        /// <exception cref="RefusalException">No room came free in time.</exception>
        public async Task ReserveAsync(int bytes, CancellationToken aborted)
        {
            long start = budget._clock.GetTimestamp();
            while (_cutOff.IsCancellationRequested || !budget.TryReserve(this, bytes))
            {
                if (_cutOff.IsCancellationRequested || budget._clock.GetElapsedTime(start) >= LongestWait)
                {
                    throw new RefusalException(
                        StatusCodes.Status503ServiceUnavailable, "Too many large bodies are arriving. Send it again shortly.");
                }

                await Task.Delay(RetryDelay, aborted);
            }
        }

        /// <summary>Reads more of the body, and returns 0 at its end. After that the upload is never cut off.</summary>
        /// <exception cref="RefusalException">The upload has stalled, and was cut off.</exception>
        public async ValueTask<int> ReadAsync(PipeReader body, Memory<byte> buffer)
        {
            // Cancelling by a token would leave the server's reader in the middle of a read, which it logs as an error.
            using var cutOff = _cutOff.Token.Register(body.CancelPendingRead);
            ReadResult result = await body.ReadAsync();
            int read = (int)Math.Min(result.Buffer.Length, buffer.Length);
            result.Buffer.Slice(0, read).CopyTo(buffer.Span);
            body.AdvanceTo(result.Buffer.GetPosition(read));
            if (result.IsCanceled)
            {
                throw new RefusalException(
                    StatusCodes.Status408RequestTimeout, "The body stopped arriving. Send it again, without pauses.");
            }

            if (read == 0)
            {
                lock (budget._lock)
                {
                    budget._arriving.Remove(this);
                }
            }
            else if ((_sinceProgress += read) >= ServiceLimits.SmallBodyBytes)
            {
                NoteProgress();
            }

            return read;
        }

        public void NoteProgress()
        {
            (_sinceProgress, ProgressAt) = (0, budget._clock.GetTimestamp());
            _cutOff.CancelAfter(AbandonTime);
        }

        // Asynchronous, so that the reader does not go on under the budget's lock.
        public void CutOff() => _ = _cutOff.CancelAsync();

        public void Dispose()
        {
            budget.Release(this);
            _cutOff.Dispose();
        }
    }
}
