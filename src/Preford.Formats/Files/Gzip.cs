using System.IO.Compression;

namespace Preford.Formats.Files;

/// <summary>Gzip (RFC 1952), detected by content when reading, and by name when writing.</summary>
internal static class Gzip
{
    private const string Extension = ".gz";

    private static ReadOnlySpan<byte> Signature => [0x1F, 0x8B];

    private static ReadOnlySpan<byte> EmptyMember => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public static string WithoutExtension(string name) => HasExtension(name) ? name[..^Extension.Length] : name;

    public static bool HasExtension(string name) => name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    public static void Compress(Stream destination, Action<Stream> write)
    {
        using (var gzip = new GZipStream(destination, CompressionLevel.Optimal, leaveOpen: true))
        {
            write(gzip);
        }

        // For no content GZipStream writes no bytes at all, which gunzip refuses.
        if (destination is { CanSeek: true, Position: 0 })
        {
            destination.Write(EmptyMember);
        }
    }

    /// <summary>The content of a stream, gzipped or not. Reading a damaged one throws InvalidDataException.</summary>
    public static Stream Decompress(Stream stream)
    {
        var bytes = new LookaheadStream(stream);
        return bytes.Peek(Signature.Length).SequenceEqual(Signature) ? new CheckedStream(bytes) : bytes;
    }

    /// <summary>Decompresses, and makes sure that the data ends where a gzip member does.</summary>
    /// <remarks>
    /// <see cref="GZipStream"/> takes a truncated file for a short one, unless a switch is set for the whole process. So at
    /// the end it is fed one more member, which comes out intact only if the one before was complete.
    /// </remarks>
    private sealed class CheckedStream(LookaheadStream compressed)
        : ForwardStream(new GZipStream(compressed, CompressionMode.Decompress))
    {
        private bool _checked;

        private static ReadOnlySpan<byte> Probe => "the member before this one was complete"u8;

        public override int Read(Span<byte> buffer)
        {
            int read = Source.Read(buffer);
            if (read == 0 && !buffer.IsEmpty && !_checked)
            {
                _checked = true;
                CheckEnd();
            }

            return read;
        }

        private void CheckEnd()
        {
            using var member = new MemoryStream();
            Compress(member, gzip => gzip.Write(Probe));
            compressed.Unread(member.ToArray());
            Span<byte> echo = stackalloc byte[Probe.Length + 1];
            if (!echo[..Source.ReadAtLeast(echo, echo.Length, throwOnEndOfStream: false)].SequenceEqual(Probe))
            {
                throw new InvalidDataException("The data does not end with a complete gzip member.");
            }
        }
    }
}
