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
