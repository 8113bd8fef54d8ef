namespace Preford.Formats.Files;

/// <summary>Lets a stream that cannot seek be looked at before it is read.</summary>
internal sealed class LookaheadStream(Stream source) : ForwardStream(source)
{
    private ReadOnlyMemory<byte> _ahead;
    private bool _ended;

    /// <summary>The next bytes, which stay unread. There are fewer than asked for only at the end of the stream.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        byte[] bytes = new byte[count];
        var peeked = bytes.AsSpan(0, ReadAtLeast(bytes, count, throwOnEndOfStream: false));
        Unread(peeked);
        return peeked;
    }

    /// <summary>Makes these the next bytes to be read.</summary>
    public void Unread(ReadOnlySpan<byte> bytes) => _ahead = (byte[])[.. bytes, .. _ahead.Span];

    public override int Read(Span<byte> buffer)
    {
        if (!_ahead.IsEmpty)
        {
            int count = Math.Min(buffer.Length, _ahead.Length);
            _ahead.Span[..count].CopyTo(buffer);
            _ahead = _ahead[count..];
            return count;
        }

        // A terminal reports the end once, and would wait for more if it were asked again.
        if (_ended || buffer.IsEmpty)
        {
            return 0;
        }

        int read = Source.Read(buffer);
        _ended = read == 0;
        return read;
    }
}

/// <summary>A stream that can only be read, from start to end. It owns the stream that it draws on.</summary>
internal abstract class ForwardStream(Stream source) : Stream
{
    public sealed override bool CanRead => true;

    public sealed override bool CanSeek => false;

    public sealed override bool CanWrite => false;

    public sealed override long Length => throw new NotSupportedException();

    public sealed override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    protected Stream Source => source;

    public abstract override int Read(Span<byte> buffer);

    public sealed override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public sealed override void Flush()
    {
    }

    public sealed override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public sealed override void SetLength(long value) => throw new NotSupportedException();

    public sealed override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            source.Dispose();
        }

        base.Dispose(disposing);
    }
}
