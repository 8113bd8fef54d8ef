using System.Text;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.TokenAttributes;
using Preford.Search.Engines;

namespace Preford.Search.Text;

/// <summary>
/// Turns text into the terms of an index. Both engines use it, so a change needs a new version of both formats.
/// </summary>
internal static class Terms
{
    // The analyser takes this many characters at a time, which bounds the memory for a long document.
    private const int ChunkLength = 4_096;

    /// <summary>The folded words in order, with none dropped or stemmed. A run of CJK gives its overlapping pairs.</summary>
    public static IEnumerable<string> Exact(string text)
    {
        foreach (Word word in WordScanner.Of(text))
        {
            string folded = Folding.Fold(text[word.Start..word.End]);
            foreach (string term in word.IsCjk ? Pairs(folded, withSingles: false) : folded.Length > 0 ? [folded] : [])
            {
                yield return term;
            }
        }
    }

    /// <summary>
    /// The folded stems of all but the stop words, in no order. A name such as parseHeader gives its parts too.
    /// </summary>
    /// <remarks>A document also gets each CJK character alone, so that a query of one character finds it.</remarks>
    public static IEnumerable<string> Stems(string text, Language language, bool isQuery = false)
    {
        var chunk = new StringBuilder();
        List<string> terms = [];
        foreach (Word word in WordScanner.Of(text))
        {
            string normal = Folding.Normalize(text[word.Start..word.End]);
            if (word.IsCjk)
            {
                terms.AddRange(Pairs(Folding.Fold(normal), withSingles: !isQuery));
            }
            else if (language.Analyzer is { } analyzer && Folding.WithoutAccents(normal) is { } plain)
            {
                // A stemmer needs the accents, and people often leave them out. So such a word has the stems of both spellings.
                AppendParts(chunk, normal);
                List<string> stems = Of(analyzer, normal);
                terms.AddRange(stems.Concat(stems.Count > 0 ? Of(analyzer, plain) : []).Select(Folding.Fold).Distinct());
            }
            else
            {
                // An analyser drops the signs of C++. It needs the apostrophes, for possessives and elisions.
                terms.AddRange(normal is [.., '+' or '#'] ? [Folding.Fold(normal)] : []);
                bool isJoined = text.AsSpan(word.End) is ['\'' or '’', var next, ..] && char.IsLetter(next);
                AppendParts(chunk, normal);
                chunk.Append(normal.AsSpan().TrimEnd("+#")).Append(isJoined && language.Analyzer is not null ? '\'' : ' ');
            }

            if (chunk.Length + terms.Count > ChunkLength)
            {
                foreach (string term in Drain(chunk, terms, language))
                {
                    yield return term;
                }
            }
        }

        foreach (string term in Drain(chunk, terms, language))
        {
            yield return term;
        }
    }

    /// <summary>The stems of a document's title and body.</summary>
    public static IEnumerable<string> Stems(Document document, Language language) =>
        Stems(document.Title, language).Concat(Stems(document.Body, language));

    /// <summary>The terms that an analyser finds in a text.</summary>
    public static List<string> Of(Analyzer analyzer, string text)
    {
        List<string> terms = [];
        using TokenStream tokens = analyzer.GetTokenStream("", text);
        ICharTermAttribute term = tokens.AddAttribute<ICharTermAttribute>();
        tokens.Reset();
        while (tokens.IncrementToken())
        {
            terms.Add(term.ToString());
        }

        tokens.End();
        return terms;
    }

    private static string[] Drain(StringBuilder chunk, List<string> terms, Language language)
    {
        IEnumerable<string> stems = language.Analyzer is { } analyzer ? Of(analyzer, $"{chunk}") : $"{chunk}".Split(' ');
        string[] all = [.. terms.Concat(stems.Select(Folding.Fold)).Where(term => term.Length > 0)];
        chunk.Clear();
        terms.Clear();
        return all;
    }

    /// <summary>
    /// Appends the parts of a camel-case word: XMLParser has XML and Parser, but IDs and mRNA's m are not parts.
    /// </summary>
    private static void AppendParts(StringBuilder chunk, string word)
    {
        for (int start = 0, at = 1; at <= word.Length; at++)
        {
            if (at == word.Length ? start > 0 : StartsPart(at))
            {
                chunk.Append(' ').Append(word, start, at - start > 1 ? at - start : 0).Append(' ');
                start = at;
            }
        }

        bool StartsPart(int at) => char.IsUpper(word[at]) && (IsLower(at - 1) || (IsLower(at + 1) && IsLower(at + 2)));

        bool IsLower(int at) => at < word.Length && char.IsLower(word[at]);
    }

    private static IEnumerable<string> Pairs(string run, bool withSingles)
    {
        string[] characters = [.. run.EnumerateRunes().Select(rune => rune.ToString())];
        IEnumerable<string> pairs = characters.Zip(characters.Skip(1), string.Concat);
        return withSingles || characters.Length == 1 ? pairs.Concat(characters) : pairs;
    }
}
