using System.Text;

namespace Preford;

/// <summary>Canonical equivalence, under which é equals e with a combining accent (Unicode Standard Annex 15).</summary>
internal static class UnicodeText
{
    private const char FirstCombining = '\u0300';

    public static IEqualityComparer<string> Comparer { get; } = EqualityComparer<string>.Create(
        (one, other) => one == other || Composed(one ?? "") == Composed(other ?? ""),
        text => Composed(text).GetHashCode(StringComparison.Ordinal));

    /// <summary>False in .NET's invariant globalization mode, where every text is equivalent only to itself.</summary>
    public static bool CanNormalize => Composed("e\u0301").Length == 1;

    /// <summary>Texts for which this holds are equivalent only if they are the same.</summary>
    public static bool IsSimple(ReadOnlySpan<char> text) => !text.ContainsAnyInRange(FirstCombining, char.MaxValue);

    /// <summary>Normalization Form C. A text that is not valid Unicode stays as it is.</summary>
    public static string Composed(string text)
    {
        try
        {
            return IsSimple(text) ? text : text.Normalize(NormalizationForm.FormC);
        }
        catch (ArgumentException)
        {
            return text;
        }
    }
}
