using System.Text.RegularExpressions;
using Preford.Search.Engines;

namespace Preford.Reproduction.Manuals;

/// <summary>Counts the pages on which a text occurs as whole words, in any case. An underscore is part of a word.</summary>
internal sealed partial class Mentions(IEnumerable<Document> documents)
{
    private readonly ILookup<string, string> _pagesByWord = documents
        .Select(page => Spaced(WordsOf($"{page.Title} {page.Body}")))
        .SelectMany(text => text.Split(' ').Distinct(), (text, word) => (Word: word, Text: text))
        .ToLookup(mention => mention.Word, mention => mention.Text);

    public bool AreAtLeast(int pages, string text)
    {
        string[] words = WordsOf(text);
        string phrase = Spaced(words);
        IEnumerable<string> candidates = words.Select(word => _pagesByWord[word]).MinBy(all => all.Count()) ?? [];
        return candidates.Where(page => page.Contains(phrase, StringComparison.Ordinal)).Skip(pages - 1).Any();
    }

    private static string[] WordsOf(string text) =>
        Separator().Split(text.ToLowerInvariant()).Where(word => word != "").ToArray();

    private static string Spaced(string[] words) => $" {string.Join(' ', words)} ";

    [GeneratedRegex(@"\W+")]
    private static partial Regex Separator();
}
