using System.Globalization;
using System.Text;

namespace Preford.Search.Text;

/// <summary>Finds the words of a text: runs of letters and digits, with their marks.</summary>
/// <remarks>So <c>os.path</c> and <c>pg_dump</c> are found by their parts. One letter keeps a ++ or a # after it.</remarks>
internal static class WordScanner
{
    /// <summary>A longer run is cut into several words.</summary>
    private const int LongestWord = 255;

    public static IEnumerable<Word> Of(string text)
    {
        for (int at = 0; at < text.Length;)
        {
            Rune first = RuneAt(text, at);
            int start = at;
            at += first.Utf16SequenceLength;
            if (Rune.IsLetterOrDigit(first))
            {
                bool isCjk = IsCjk(first);
                while (at < text.Length && at - start < LongestWord && RuneAt(text, at) is var next && Continues(next, isCjk))
                {
                    at += next.Utf16SequenceLength;
                }

                at += at - start == 1 && Rune.IsLetter(first) && !isCjk ? SignsAfterLetter(text.AsSpan(at)) : 0;
                yield return new(start, at, isCjk);
            }
        }
    }

    /// <summary>Whether it is Chinese, Japanese or Korean.</summary>
    public static bool IsCjk(Rune rune) => rune.Value is >= 0x1100
        and (<= 0x11FF or (>= 0x3005 and <= 0x9FFF) or (>= 0xA960 and <= 0xA97F) or (>= 0xAC00 and <= 0xD7FF)
            or (>= 0xF900 and <= 0xFAFF) or (>= 0xFF66 and <= 0xFFDC) or (>= 0x20000 and <= 0x3FFFF));

    private static Rune RuneAt(string text, int at) => Rune.TryGetRuneAt(text, at, out Rune rune) ? rune : Rune.ReplacementChar;

    // A soft hyphen and the zero-width joiners stand inside words.
    private static bool Continues(Rune next, bool isCjk) => Rune.IsLetterOrDigit(next)
        ? IsCjk(next) == isCjk
        : !next.IsAscii && (next.Value is 0xAD or 0x200C or 0x200D || Rune.GetUnicodeCategory(next)
            is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark);

    private static int SignsAfterLetter(ReadOnlySpan<char> rest) => rest switch
    {
        ['+' or '＋', '+' or '＋', ..] => 2,
        ['#' or '＃'] => 1,
        ['#' or '＃', var next, ..] when !char.IsAsciiLetter(next) => 1,
        _ => 0,
    };
}

/// <summary>Where a word is. Chinese, Japanese and Korean have no spaces to go by, so there it is a whole run.</summary>
internal readonly record struct Word(int Start, int End, bool IsCjk);
