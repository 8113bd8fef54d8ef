using Lucene.Net.Index;
using Lucene.Net.Search;
using Preford.Search.Templates;
using Preford.Search.Text;
using Terms = Preford.Search.Text.Terms;

namespace Preford.Search.Engines.Embedded;

/// <summary>Builds Lucene's query from clauses. No parser sees their text.</summary>
/// <param name="language">The index's, or null for format 1.</param>
internal sealed class QueryTranslator(Language? language)
{
    /// <summary>Lucene's own limit on the parts of a Boolean query.</summary>
    public const int MaxWords = 1_024;

    /// <exception cref="SearchException">A clause is too large.</exception>
    public Query Translate(IReadOnlyList<Clause> clauses) =>
        Combine(clauses.Select(clause => (Translate(clause), clause.IsRequired)));

    private Query Translate(Clause clause) => clause switch
    {
        Clause.Words loose => InFields(loose.Field, loose.Text, (field, words) =>
            Combine(words.Select(word => ((Query)new TermQuery(new(field, word)), loose.IsRequired)))),
        Clause.Phrase phrase => InFields(phrase.Field, phrase.Text, Phrase),
        Clause.UrlPattern pattern => new UrlQuery(pattern),
        _ => throw new ArgumentOutOfRangeException(nameof(clause)),
    };

    private BooleanQuery InFields(Field field, string text, Func<string, List<string>, Query> inField)
    {
        List<string> words = language is null ? Terms.Of(FirstFormatAnalyzer.Instance, text)
            : [.. field == Field.Stems ? Terms.Stems(text, language, isQuery: true) : Terms.Exact(text)];
        if (words.Count > MaxWords)
        {
            throw new SearchException(Invariant($"A clause has {words.Count:N0} words. Give at most {MaxWords:N0}."));
        }

        string[] names = field switch
        {
            Field.Title => [LuceneSchema.Title],
            Field.Body => [LuceneSchema.Body],
            Field.Stems when language is not null => [LuceneSchema.Stems],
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
