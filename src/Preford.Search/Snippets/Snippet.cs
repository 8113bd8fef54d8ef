using System.Text.RegularExpressions;
using Preford.Search.Engines;

namespace Preford.Search.Snippets;

/// <summary>The plain-text passage of a document that best matches a query. It is the same for every engine.</summary>
internal static partial class Snippet
{
    private const int Length = 160;
    private const int Lead = 30;
    private const int MostCharactersRead = 200_000;

    /// <summary>The first passage that holds the most of the query's distinct words, or the start of the body.</summary>
    public static string Of(string body, string query)
    {
        ReadOnlySpan<char> text = body.AsSpan(0, Math.Min(body.Length, MostCharactersRead));
        int start = Math.Max(0, BestStart(text, query) - Lead), end = Math.Min(text.Length, start + Length);

        // Cut between words where there is a space near, and never inside a surrogate pair.
        start += start > 0 ? text.Slice(start, Lead).IndexOfAny(' ', '\n') + 1 : 0;
        end -= end < text.Length && text[(end - Lead)..end].LastIndexOfAny(' ', '\n') is >= 0 and int space ? Lead - space : 0;
        start += start < end && char.IsLowSurrogate(text[start]) ? 1 : 0;
        end -= end > start && char.IsHighSurrogate(text[end - 1]) ? 1 : 0;
        string passage = Spaces().Replace(text[start..end].ToString(), " ").Trim();
        return $"{(start > 0 ? "… " : "")}{passage}{(end < body.Length ? " …" : "")}";
    }

    private static int BestStart(ReadOnlySpan<char> text, string query)
    {
        var wanted = Word().Matches(query).Select(word => word.Value).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var lookup = wanted.GetAlternateLookup<ReadOnlySpan<char>>();
        var window = new Queue<(int Start, string Word)>();
        (int Start, int Words) best = (0, 0);
        foreach (ValueMatch match in Word().EnumerateMatches(text))
        {
            if (best.Words < wanted.Count && lookup.TryGetValue(text.Slice(match.Index, match.Length), out string? word))
            {
                window.Enqueue((match.Index, word));
                while (window.Count > 1 && match.Index + match.Length - window.Peek().Start > Length - 2 * Lead)
                {
                    window.Dequeue();
                }

                int words = window.DistinctBy(found => found.Word).Count();
                best = words > best.Words ? (window.Peek().Start, words) : best;
            }
        }

        return best.Start;
    }

    [GeneratedRegex(@"[\p{L}\p{Nd}]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}

/// <summary>A hit's title, URL and snippet. The id stands in for a title that is missing or was not fetched.</summary>
internal sealed record Caption(string Title, string? Url, string Passage)
{
    public static Caption Of(string id, Document? document, string query) =>
        document is null ? new(id, null, "") : new(TitleOf(document), document.Url, Snippet.Of(document.Body, query));

    public static string TitleOf(Document document) => string.IsNullOrWhiteSpace(document.Title) ? document.Id : document.Title;
}
