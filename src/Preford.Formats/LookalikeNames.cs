using Preford.Formats.Text;

namespace Preford.Formats;

/// <summary>Warns of names that differ only in case, spacing or width. They still count as different items.</summary>
internal static class LookalikeNames
{
    // With more names than this, they were not typed by hand, so the check is skipped.
    private const int MaxNames = 100_000;

    private const int FullWidthOffset = '！' - '!';

    public static void Warn(TextInput text, IReadOnlyList<string> names, string things = "items")
    {
        if (names.Count <= MaxNames && names.GroupBy(Folded).FirstOrDefault(alike => alike.Count() > 1)?.ToArray() is { } pair)
        {
            text.WarnOfFile($"{Excerpt.Quoted(pair[0])} and {Excerpt.Quoted(pair[1])} count as two {things}. "
                + "If they are one, spell it one way.");
        }
    }

    private static string Folded(string name) => string.Concat(name.TrimEnd('.')
        .Where(letter => !char.IsWhiteSpace(letter))
        .Select(letter => char.ToUpperInvariant(letter is >= '！' and <= '～' ? (char)(letter - FullWidthOffset) : letter)));
}
