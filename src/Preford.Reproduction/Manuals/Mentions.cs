using System.Text.RegularExpressions;
using Preford.Search.Engines;

namespace Preford.Reproduction.Manuals;

/// <summary>Counts the pages on which a text occurs as whole words, in any case. An underscore is part of a word.</summary>
internal sealed partial class Mentions
{
    private readonly Dictionary<string, List<string>> _pagesByWord = [];

    public Mentions(IEnumerable<Document> pages)
    {
        foreach (string[] words in pages.Select(page => WordsOf($"{page.Title} {page.Body}")))
        {
            string text = Spaced(words);
            foreach (string word in words.Distinct())
            {
                (_pagesByWord.GetValueOrDefault(word) ?? (_pagesByWord[word] = [])).Add(text);
            }
        }
    }

    public bool AreAtLeast(int pages, string text)
    {
        string[] words = WordsOf(text);
        string phrase = Spaced(words);
        List<string> candidates = words.Select(word => _pagesByWord.GetValueOrDefault(word, [])).MinBy(all => all.Count) ?? [];
        return candidates.Where(page => page.Contains(phrase, StringComparison.Ordinal)).Skip(pages - 1).Any();
    }

    private static string[] WordsOf(string text) =>
        Separator().Split(text.ToLowerInvariant()).Where(word => word != "").ToArray();

    private static string Spaced(string[] words) => $" {string.Join(' ', words)} ";

    [GeneratedRegex(@"\W+")]
    private static partial Regex Separator();
}
