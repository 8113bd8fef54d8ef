using Preford.Formats.Files;

namespace Preford.Formats.Text;

/// <summary>Cuts a text into blocks of whole lines, which can then be parsed apart from each other.</summary>
internal sealed class LineBlockReader(InputFile file, int blockBytes, int lineBytes = FileLimits.LineBytes)
{
    // A line at the limit, and a CR that may yet be followed by an LF.
    private readonly byte[] _unfinished = GC.AllocateUninitializedArray<byte>(lineBytes + 1);
    private int _unfinishedBytes;

    /// <summary>The room that a block needs, with the padding that <see cref="FieldScanner"/> adds.</summary>
    public int BufferBytes => _unfinished.Length + blockBytes + FieldScanner.PaddingBytes;

    public bool Ended { get; private set; }

    /// <summary>Puts the next block into the buffer, and returns its length.</summary>
    /// <remarks>A line that is too long ends the last block, cut short but still too long, for the scanner to refuse.</remarks>
    public int Read(Span<byte> buffer)
    {
        int length = _unfinishedBytes;
        _unfinished.AsSpan(0, length).CopyTo(buffer);
        while (true)
        {
            int read = file.Read(buffer.Slice(length, blockBytes));
            length += read;
            int cut = EndOfWholeLines(buffer[..length]);
            Ended = read < blockBytes || length - cut > _unfinished.Length;
            if (Ended)
            {
                return length;
            }

            if (cut > 0)
            {
                buffer[cut..length].CopyTo(_unfinished);
                _unfinishedBytes = length - cut;
                return cut;
            }
        }
    }

    private static int EndOfWholeLines(ReadOnlySpan<byte> text) =>
        (text.EndsWith((byte)'\r') ? text[..^1] : text).LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
}
