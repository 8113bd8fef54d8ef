using System.Text;

namespace Preford.Formats.Files;

/// <summary>Detects a text's encoding from its first bytes.</summary>
internal static class TextEncodings
{
    private const int SampleBytes = 64;

    private static readonly Encoding Utf16LittleEndian = new UnicodeEncoding(bigEndian: false, true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16BigEndian = new UnicodeEncoding(bigEndian: true, true, throwOnInvalidBytes: true);

    // The mark of little-endian UTF-32 starts with that of UTF-16, so it is tried first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        new UTF32Encoding(bigEndian: false, true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, true, throwOnInvalidCharacters: true),
        Utf16LittleEndian,
        Utf16BigEndian,
    ];

    /// <summary>The text as UTF-8, without a byte-order mark. Text that is taken to be UTF-8 already is not validated.</summary>
    public static Stream ToUtf8(Stream stream)
    {
        var text = new LookaheadStream(stream);
        byte[] sample = text.Peek(SampleBytes).ToArray();
        var marked = Array.Find(Marked, encoding => sample.AsSpan().StartsWith(encoding.Preamble));
        text.ReadExactly(stackalloc byte[marked?.Preamble.Length ?? 0]);

        bool isBinary = BinaryFormats.IsParquet(sample) || BinaryFormats.IsWorkbook(sample);
        var encoding = marked ?? (isBinary ? Encoding.UTF8 : Unmarked(sample));
        return encoding is UTF8Encoding ? text : Encoding.CreateTranscodingStream(text, encoding, Encoding.UTF8);
    }

    // UTF-8 text has no zero bytes, while UTF-16 has one in each ASCII character, always on the same side.
    private static Encoding Unmarked(ReadOnlySpan<byte> sample)
    {
        int units = sample.Length / 2, littleEndian = 0, bigEndian = 0;
        for (int i = 0; i < units; i++)
        {
            littleEndian += sample[2 * i] != 0 && sample[2 * i + 1] == 0 ? 1 : 0;
            bigEndian += sample[2 * i] == 0 && sample[2 * i + 1] != 0 ? 1 : 0;
        }

        return littleEndian > units / 2 ? Utf16LittleEndian : bigEndian > units / 2 ? Utf16BigEndian : Encoding.UTF8;
    }
}
