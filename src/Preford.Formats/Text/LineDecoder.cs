using System.Text;
using System.Text.Unicode;

namespace Preford.Formats.Text;

/// <summary>Decodes a file's lines as UTF-8, or as Windows-1252 if its first line beyond ASCII is not UTF-8.</summary>
internal sealed class LineDecoder
{
    private bool _isSettled;

    public Encoding Encoding { get; private set; } = Encoding.UTF8;

    /// <summary>The length of the first lines that are in the file's encoding, and what is wrong with the next.</summary>
    public (int ValidBytes, string? Fault) Check(ReadOnlySpan<byte> text)
    {
        if (Encoding is UTF8Encoding && Utf8.IsValid(text))
        {
            _isSettled = _isSettled || !Ascii.IsValid(text);
            return (text.Length, null);
        }

        foreach (Range range in text.SplitAny("\r\n"u8))
        {
            var line = text[range];
            if (Ascii.IsValid(line))
            {
                continue;
            }

            bool isUtf8 = Utf8.IsValid(line);
            if (!_isSettled && !isUtf8)
            {
                Encoding = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            }

            _isSettled = true;
            if (isUtf8 != Encoding is UTF8Encoding)
            {
                return (range.Start.Value, $"the text {Excerpt.Quoted(line)} is in another encoding than the lines above it. "
                    + "Save the whole file as UTF-8.");
            }

            if (!isUtf8 && line.ContainsAny([(byte)0x81, (byte)0x8D, (byte)0x8F, (byte)0x90, (byte)0x9D]))
            {
                return (range.Start.Value,
                    $"the text {Excerpt.Quoted(line)} is neither UTF-8 nor Windows-1252. Save the file as UTF-8.");
            }
        }

        return (text.Length, null);
    }
}
