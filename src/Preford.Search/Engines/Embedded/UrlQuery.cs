using System.Text;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Preford.Search.Templates;

namespace Preford.Search.Engines.Embedded;

/// <summary>Matches the URLs that hold a pattern's pieces in order.</summary>
/// <remarks>Lucene's wildcard query first builds an automaton, which takes seconds for the words of a long question.</remarks>
internal sealed class UrlQuery : MultiTermQuery
{
    private readonly Clause.UrlPattern _pattern;

    public UrlQuery(Clause.UrlPattern pattern)
        : base(LuceneSchema.Url) =>
        (_pattern, MultiTermRewriteMethod, Boost) = (pattern, CONSTANT_SCORE_FILTER_REWRITE, Clause.UrlPattern.Score);

    public override string ToString(string field) => _pattern.Wildcard;

    protected override TermsEnum GetTermsEnum(Terms terms, AttributeSource atts) =>
        new Matching(terms.GetEnumerator(), [.. _pattern.Pieces.Select(Encoding.UTF8.GetBytes)]);

    private sealed class Matching(TermsEnum urls, byte[][] pieces) : FilteredTermsEnum(urls, startWithSeek: false)
    {
        protected override AcceptStatus Accept(BytesRef term)
        {
            ReadOnlySpan<byte> rest = term.Bytes.AsSpan(term.Offset, term.Length);
            foreach (byte[] piece in pieces)
            {
                if (rest.IndexOf(piece) is not (>= 0 and int at))
                {
                    return AcceptStatus.NO;
                }

                rest = rest[(at + piece.Length)..];
            }

            return AcceptStatus.YES;
        }
    }
}
