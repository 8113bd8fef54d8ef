using System.Buffers;

namespace Preford;

/// <summary>Spells out control characters, so that an id can neither command a terminal nor reorder the text around it.</summary>
internal static class Printable
{
    /// <summary>C0, DEL and C1, the separators of lines and paragraphs, and Unicode's controls of direction.</summary>
    public static readonly char[] Controls =
    [
        .. Enumerable.Range(0, 0xA0).Select(code => (char)code).Where(char.IsControl),
        .. "\u2028\u2029\u061C\u200E\u200F\u202A\u202B\u202C\u202D\u202E\u2066\u2067\u2068\u2069",
    ];

    private static readonly SearchValues<char> InLine = SearchValues.Create(Controls);
    private static readonly SearchValues<char> InLayout = SearchValues.Create([.. Controls.Where(c => c is not ('\n' or '\t'))]);

    /// <summary>One line, in which an escape reads \x1b and a right-to-left override \u202e.</summary>
    public static string Of(string text) => Spell(text, InLine);

    /// <summary>Text that is already laid out, and so keeps its line feeds and tabs.</summary>
    public static string Lines(string text) => Spell(text, InLayout);

    private static string Spell(string text, SearchValues<char> controls) => text.AsSpan().ContainsAny(controls)
        ? string.Concat(text.Select(c => controls.Contains(c) ? Escape(c) : c.ToString()))
        : text;

    private static string Escape(int code) => code <= byte.MaxValue ? Invariant($"\\x{code:x2}") : Invariant($"\\u{code:x4}");
}
