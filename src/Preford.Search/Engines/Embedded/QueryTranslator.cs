using Lucene.Net.Index;
using Lucene.Net.Search;
using Preford.Search.Templates;

namespace Preford.Search.Engines.Embedded;

/// <summary>Builds Lucene's query from clauses. No parser sees their text.</summary>
internal sealed class QueryTranslator(WordAnalyzer analyzer)
{
    /// <summary>Lucene's own limit on the parts of a Boolean query.</summary>
    public const int MaxWords = 1_024;

    /// <summary>A pattern is compiled to an automaton, in a time that grows steeply and cannot be cut short.</summary>
    public const int MaxUrlPatternLength = 200;

    /// <exception cref="SearchException">A clause is too large.</exception>
    public Query Translate(IReadOnlyList<Clause> clauses) =>
        Combine(clauses.Select(clause => (Translate(clause), clause.IsRequired)));

    private Query Translate(Clause clause) => clause switch
    {
        Clause.Words loose => InFields(loose.Field, loose.Text, (field, words) =>
            Combine(words.Select(word => ((Query)new TermQuery(new(field, word)), loose.IsRequired)))),
        Clause.Phrase phrase => InFields(phrase.Field, phrase.Text, Phrase),
        Clause.UrlPattern pattern => Wildcard(pattern),
        _ => throw new ArgumentOutOfRangeException(nameof(clause)),
    };

    private BooleanQuery InFields(Field field, string text, Func<string, List<string>, Query> inField)
    {
        List<string> words = analyzer.WordsOf(text);
        if (words.Count > MaxWords)
        {
            throw new SearchException(Invariant($"A clause has {words.Count:N0} words. Give at most {MaxWords:N0}."));
        }

        string[] names = field switch
        {
            Field.Title => [LuceneSchema.Title],
            Field.Body => [LuceneSchema.Body],
            _ => [LuceneSchema.Title, LuceneSchema.Body],
        };
        return Combine(names.Select(name => (inField(name, words), false)));
    }

    private static PhraseQuery Phrase(string field, List<string> words)
    {
        var phrase = new PhraseQuery();
        words.ForEach(word => phrase.Add(new Term(field, word)));
        return phrase;
    }

    private static WildcardQuery Wildcard(Clause.UrlPattern pattern)
    {
        int length = pattern.Pieces.Sum(piece => piece.Length);
        if (length > MaxUrlPatternLength)
        {
            throw new SearchException(
                Invariant($"A url pattern has {length:N0} characters. Give at most {MaxUrlPatternLength}."));
        }

        return new WildcardQuery(new(LuceneSchema.Url, pattern.Wildcard))
        {
            MultiTermRewriteMethod = MultiTermQuery.CONSTANT_SCORE_FILTER_REWRITE,
            Boost = Clause.UrlPattern.Score,
        };
    }

    /// <summary>Scores the plain sum of the parts that match. With no parts, it matches nothing.</summary>
    private static BooleanQuery Combine(IEnumerable<(Query Query, bool IsRequired)> parts)
    {
        var all = new BooleanQuery(disableCoord: true);
        foreach ((Query query, bool isRequired) in parts)
        {
            all.Add(query, isRequired ? Occur.MUST : Occur.SHOULD);
        }

        return all;
    }
}
