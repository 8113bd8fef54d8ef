using System.Text.RegularExpressions;
using Preford.Search.Engines;
using Preford.Search.Text;

namespace Preford.Search.Snippets;

/// <summary>The stretch of a document that best matches a query, as plain text. It is the same for every engine.</summary>
internal static partial class Snippet
{
    private const int Length = 160;
    private const int Lead = 30;
    private const int MostCharactersRead = 200_000;

    /// <summary>The first stretch that holds the most of the query's distinct stems, or else the start.</summary>
    /// <param name="body">The document's text.</param>
    /// <param name="query">What the user typed.</param>
    /// <param name="language">That of the index, if it has stems.</param>
    /// <param name="passage">The best passage by vector, which is used unless only another holds all of the query.</param>
    public static string Of(string body, string query, Language? language = null, Range? passage = null)
    {
        var matcher = new Matcher(query, language ?? Language.None);
        (int first, int last) = (0, Math.Min(body.Length, MostCharactersRead));
        (int match, bool holdsAll) = matcher.BestStart(body, first, last);
        if (passage is { Start.Value: int from, End.Value: int to } && from < to && to <= body.Length
            && matcher.BestStart(body, from, to) is var own && (own.HoldsAll || !holdsAll))
        {
            (first, last, match) = (from, to, own.Start);
        }

        int start = Math.Max(first, match - Lead), end = Math.Min(last, start + Length);

        // Cut between words where there is a space near, and never inside a surrogate pair.
        start += start > first ? body.AsSpan(start, Lead).IndexOfAny(' ', '\n') + 1 : 0;
        end -= end < last && body.AsSpan(end - Lead, Lead).LastIndexOfAny(' ', '\n') is >= 0 and int space ? Lead - space : 0;
        start += start < end && char.IsLowSurrogate(body[start]) ? 1 : 0;
        end -= end > start && char.IsHighSurrogate(body[end - 1]) ? 1 : 0;
        string text = Spaces().Replace(body[start..end], " ").Trim();
        return $"{(body.AsSpan(..start).IsWhiteSpace() ? "" : "… ")}{text}{(body.AsSpan(end..).IsWhiteSpace() ? "" : " …")}";
    }

    /// <summary>The distinct words of a text that share a stem with the query, for a page to mark.</summary>
    public static string[] MatchesIn(string text, string query, Language? language) =>
        new Matcher(query, language ?? Language.None).WordsIn(text);

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    private sealed class Matcher
    {
        private readonly Dictionary<string, string[]> _wantedByWord = [];
        private readonly Language _language;
        private readonly HashSet<string> _wanted;

        public Matcher(string query, Language language)
        {
            // A query of stop words alone has no stems.
            _language = Terms.Stems(query, language, isQuery: true).Any() ? language : Language.None;
            _wanted = [.. Terms.Stems(query, _language, isQuery: true)];
        }

        public (int Start, bool HoldsAll) BestStart(string body, int from, int to)
        {
            var window = new Queue<(int Start, string Stem)>();
            (int Start, int Stems) best = (0, 0);
            foreach ((int start, string stem) in Matches(body[from..to]).TakeWhile(_ => best.Stems < _wanted.Count))
            {
                window.Enqueue((start, stem));
                while (window.Count > 1 && start + stem.Length - window.Peek().Start > Length - 2 * Lead)
                {
                    window.Dequeue();
                }

                int stems = window.DistinctBy(found => found.Stem).Count();
                best = stems > best.Stems ? (window.Peek().Start, stems) : best;
            }

            return (from + best.Start, best.Stems > 0 && best.Stems == _wanted.Count);
        }

        public string[] WordsIn(string text) =>
        [
            .. WordScanner.Of(text).Where(word => !word.IsCjk).Select(word => text[word.Start..word.End]).Distinct()
                .Where(word => Matches(word).Any()),
        ];

        private IEnumerable<(int Start, string Stem)> Matches(string text)
        {
            foreach (Word found in WordScanner.Of(text))
            {
                string word = text[found.Start..found.End];
                string[] stems = _wantedByWord.GetValueOrDefault(word)
                    ?? (_wantedByWord[word] = [.. Terms.Stems(word, _language).Where(_wanted.Contains)]);
                foreach (string stem in stems)
                {
                    int within = found.IsCjk ? word.IndexOf(stem, StringComparison.Ordinal) : 0;
                    yield return (found.Start + Math.Max(0, within), stem);
                }
            }
        }
    }
}

/// <summary>A hit's title, URL and snippet. The id stands in for a title that is missing or was not fetched.</summary>
internal sealed record Caption(string Title, string? Url, string Passage, string[] Matches)
{
    public static string TitleOf(Document document) => string.IsNullOrWhiteSpace(document.Title) ? document.Id : document.Title;
}
