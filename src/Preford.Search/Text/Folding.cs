using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Lucene.Net.Analysis.Miscellaneous;

namespace Preford.Search.Text;

/// <summary>Makes the spellings of a word equal. It uses ICU4N, so that an index does not depend on the system's ICU.</summary>
internal static class Folding
{
    private const int MostLettersForOne = 4;

    /// <summary>The word in Normalization Form KC, without invisible characters. Its case and accents stay.</summary>
    public static string Normalize(string word) => Ascii.IsValid(word) ? word : NormalizeUnicode(word);

    /// <summary>The word normalised and case-folded, without the accents of Latin, Greek and Cyrillic letters.</summary>
    public static string Fold(string word) => Ascii.IsValid(word) ? word.ToLowerInvariant() : FoldUnicode(word);

    /// <summary>The folded word, or null if folding changes no more than its case.</summary>
    public static string? WithoutAccents(string word) =>
        !Ascii.IsValid(word) && FoldUnicode(word) is var plain && !plain.Equals(word, StringComparison.OrdinalIgnoreCase)
            ? plain
            : null;

    // These two are kept out of line, so that ASCII text never loads ICU4N.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string NormalizeUnicode(string word) =>
        NormalForms.KC.Normalize(word.Replace("\u00AD", "", StringComparison.Ordinal));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string FoldUnicode(string word)
    {
        var kept = new StringBuilder(word.Length);
        bool losesMarks = false;
        foreach (char unit in NormalForms.D.Normalize(NormalForms.KCCaseFold.Normalize(word)))
        {
            bool isMark = char.GetUnicodeCategory(unit) == UnicodeCategory.NonSpacingMark;
            losesMarks = isMark ? losesMarks : unit is < '\u0530' or (>= '\u1D00' and <= '\u1FFF');

            // A few ligatures of Arabic expand to several words, and a term must hold no space.
            if (!(isMark && losesMarks) && unit != ' ')
            {
                kept.Append(unit);
            }
        }

        // This is for letters that do not decompose, such as ø and ł.
        char[] letters = NormalForms.C.Normalize(kept.ToString()).ToCharArray();
        char[] folded = new char[MostLettersForOne * letters.Length];
        return new(folded, 0, ASCIIFoldingFilter.FoldToASCII(letters, 0, folded, 0, letters.Length));
    }
}
