using System.Buffers;
using System.Globalization;
using System.Text;

namespace Preford.Formats.Text;

/// <summary>Quotes a file's text in a message: shortened, with control and invisible characters escaped.</summary>
internal static class Excerpt
{
    private const int MaxCharacters = 80;

    public static string Quoted(ReadOnlySpan<byte> text) => $"\"{Of(text)}\"";

    public static string Quoted(ReadOnlySpan<char> text) => $"\"{Of(text)}\"";

    public static string Of(ReadOnlySpan<char> text) => Of(Encoding.UTF8.GetBytes(text.ToArray()));

    public static string Of(ReadOnlySpan<byte> text)
    {
        var shown = new StringBuilder();
        while (!text.IsEmpty && shown.Length < MaxCharacters)
        {
            bool valid = Rune.DecodeFromUtf8(text, out var rune, out int length) == OperationStatus.Done;
            shown.Append(valid ? Visible(rune) : Invariant($"\\x{text[0]:X2}"));
            text = text[(valid ? length : 1)..];
        }

        return shown.Append(text.IsEmpty ? "" : "…").ToString();
    }

    private static string Visible(Rune rune) =>
        rune.Value is ' ' or '\t' ? " "
        : Rune.IsWhiteSpace(rune) || Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
            ? Invariant($"\\u{rune.Value:X4}")
            : rune.ToString();
}
