using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using AngleSharp.Text;
using Preford.Formats.Files;

namespace Preford.Search.Documents;

/// <summary>Reads an HTML file, in whatever encoding it has.</summary>
internal static partial class HtmlReader
{
    private const int DeclarationBytes = 4096;

    static HtmlReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [GeneratedRegex("""<(?:meta\s[^>]*?charset|\?xml\s[^>]*?encoding)\s*=\s*["']?\s*([\w:.-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration { get; }

    public static DocumentText Read(string path)
    {
        ReadOnlySpan<byte> bytes = InputFile.ReadBytes(path, DocumentLimits.Bytes);
        return bytes.Contains((byte)0)
            ? throw new InvalidInputException($"{path}: it is binary, not HTML. Check that it is the right file.")
            : HtmlText.Of(EncodingOf(bytes).GetString(bytes), new(path, bytes.Length, TimeProvider.System));
    }

    // Text in another encoding is hardly ever valid UTF-8 by chance, whereas a converted page often keeps its old declaration.
    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes) && !Ascii.IsValid(bytes))
        {
            return Encoding.UTF8;
        }

        string start = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, DeclarationBytes)]);
        string name = Declaration.Match(start).Groups[1].Value;
        Encoding declared = TextEncoding.Resolve(TextEncoding.IsSupported(name) ? name : "windows-1252");

        // A declaration that could be read one byte to the letter is not itself in UTF-16 or UTF-32.
        return declared is UnicodeEncoding or UTF32Encoding ? Encoding.UTF8 : declared;
    }
}
