using System.Text.RegularExpressions;
using Preford.Search.Engines;
using Preford.Search.Text;

namespace Preford.Search.Vectors;

/// <summary>Splits a body into parts that an embedding model can read whole.</summary>
/// <remarks>
/// A part that is too long is split at its strongest kind of break, and neighbours are joined again while they fit. A blank line
/// is the strongest: it stands before a heading of a page, and between the paragraphs of plain text.
/// </remarks>
internal static partial class Passages
{
    /// <summary>In characters. With a title, that is about the 256 tokens which small models read.</summary>
    public const int Longest = 1_000;

    /// <summary>A section of this size is not joined to the next, so an edit changes no passage beyond it.</summary>
    private const int OwnSection = 150;

    // A character of Chinese, Japanese or Korean is a token, as four of English are.
    private const int CjkWeight = 4, LongestTitle = 200;

    private static readonly Regex[] Breaks = [BlankLine(), EndOfParagraph(), EndOfSentence(), Space()];

    /// <summary>The passages in order. A body without text has one, for the sake of its title.</summary>
    public static List<Range> Of(string body)
    {
        List<Range> passages = [];
        Split(body, 0, body.Length, level: 0, passages);

        // A last section such as "See also" says too little by itself.
        if (passages is [.., var before, var last] && SizeOf(body.AsSpan(last)) < OwnSection
            && SizeOf(body.AsSpan(before.Start..last.End)) <= Longest)
        {
            return [.. passages[..^2], before.Start..last.End];
        }

        return passages.Count > 0 ? passages : [0..0];
    }

    /// <summary>What is embedded: the title, and then the passage. It is empty if neither has text.</summary>
    public static string TextOf(Document document, Range passage)
    {
        string title = document.Title[..Boundary(document.Title, LongestTitle)].Trim(), text = document.Body[passage];
        return text.StartsWith(title, StringComparison.Ordinal) ? text : $"{title}\n{text}".TrimEnd();
    }

    private static void Split(string body, int start, int end, int level, List<Range> passages)
    {
        ReadOnlySpan<char> text = body.AsSpan(start..end).TrimStart();
        (start, end) = (end - text.Length, end - text.Length + text.TrimEnd().Length);
        int size = SizeOf(body.AsSpan(start..end));
        if (size <= Longest)
        {
            passages.AddRange(size > 0 ? [start..end] : []);
            return;
        }

        // Passages of even size leave no scrap at the end.
        int enough = level == 0 ? OwnSection : size / (1 + (size - 1) / Longest);
        (int first, int last, int gathered) = (start, start, 0);
        foreach (int next in Ends(body, start, end, level))
        {
            int more = SizeOf(body.AsSpan(last..next));
            bool isHeadingOfLongPart = gathered < OwnSection && more > Longest;
            if (gathered >= enough || (gathered > 0 && gathered + more > Longest && !isHeadingOfLongPart))
            {
                Split(body, first, last, level + 1, passages);
                (first, gathered) = (last, 0);
            }

            (last, gathered) = (next, gathered + more);
        }

        Split(body, first, end, level + 1, passages);
    }

    /// <summary>Where each part ends. Text without a space is cut between any two characters.</summary>
    private static List<int> Ends(string body, int start, int end, int level)
    {
        List<int> ends = [];
        if (level < Breaks.Length)
        {
            foreach (ValueMatch match in Breaks[level].EnumerateMatches(body.AsSpan(start..end)))
            {
                ends.Add(start + match.Index + match.Length);
            }
        }

        for (int at = start + Longest / (2 * CjkWeight); level >= Breaks.Length && at < end; at += Longest / (2 * CjkWeight))
        {
            ends.Add(Boundary(body, at));
        }

        return [.. ends, end];
    }

    private static int Boundary(string text, int at) =>
        at >= text.Length ? text.Length : char.IsLowSurrogate(text[at]) ? at - 1 : at;

    private static int SizeOf(ReadOnlySpan<char> text)
    {
        int size = text.Length;
        foreach (var rune in text.ContainsAnyInRange('\u1100', char.MaxValue) ? text.EnumerateRunes() : default)
        {
            size += WordScanner.IsCjk(rune) ? CjkWeight - rune.Utf16SequenceLength : 0;
        }

        return size;
    }

    [GeneratedRegex(@"\n[ \t\r]*\n")]
    private static partial Regex BlankLine();

    // A line that goes on in lower case was only wrapped.
    [GeneratedRegex(@"\n(?!\p{Ll})")]
    private static partial Regex EndOfParagraph();

    [GeneratedRegex(@"[.!?؟।]\s|[。！？]")]
    private static partial Regex EndOfSentence();

    [GeneratedRegex(@"\s")]
    private static partial Regex Space();
}
