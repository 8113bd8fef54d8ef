using Preford.Formats.Files;

namespace Preford.Formats.Json;

/// <summary>Feeds a file to a reader of JSON, a block at a time.</summary>
internal static class JsonBlocks
{
    private const int FirstBufferBytes = 256 * 1024;

    /// <summary>Reads a block's complete values, and returns their length. The rest starts the next block.</summary>
    public delegate int BlockReader(ReadOnlySpan<byte> block, bool isLast);

    public static void Read(
        InputFile file,
        WorkContext context,
        BlockReader readBlock,
        Func<InvalidInputException> tooLarge,
        int limit = FileLimits.RecordBytes)
    {
        byte[] buffer = new byte[FirstBufferBytes];
        for (int length = 0, room = buffer.Length; ; room = buffer.Length - length)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            int read = file.Read(buffer.AsSpan(length));
            length += read;
            int used = readBlock(buffer.AsSpan(0, length), isLast: read < room);
            context.Progress(file.FractionRead);
            if (read < room)
            {
                return;
            }

            buffer.AsSpan(used..length).CopyTo(buffer);
            length -= used;
            if (length == buffer.Length)
            {
                Array.Resize(ref buffer, length < limit ? 2 * length : throw tooLarge());
            }
        }
    }
}
