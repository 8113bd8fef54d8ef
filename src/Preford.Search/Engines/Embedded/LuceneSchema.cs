using System.Globalization;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Util;
using Preford.Search.Text;
using LuceneDocument = Lucene.Net.Documents.Document;
using Terms = Preford.Search.Text.Terms;

namespace Preford.Search.Engines.Embedded;

/// <summary>How a document is laid out in an index.</summary>
internal static class LuceneSchema
{
    /// <summary>Goes up with any change to the fields or the terms. Each commit records it.</summary>
    public const int Version = 2;
    public const string VersionKey = "preford.format";

    public const LuceneVersion Lucene = LuceneVersion.LUCENE_48;

    public const string Id = "id";
    public const string Title = "title";
    public const string Body = "body";

    /// <summary>The stems of the title and the body together. Format 1 lacks it.</summary>
    public const string Stems = "stems";

    /// <summary>Stored as it was given, and indexed whole in lower case.</summary>
    public const string Url = "url";

    private static readonly FieldType WithoutPositions =
        new FieldType(TextField.TYPE_NOT_STORED) { IndexOptions = IndexOptions.DOCS_AND_FREQS }.Freeze();

    public static IIndexableField[] FieldsOf(Document document, Language language) =>
    [
        new StringField(Id, document.Id, Field.Store.NO),
        new SortedDocValuesField(Id, new BytesRef(document.Id)),
        new TextField(Title, new TermStream(Terms.Exact(document.Title))),
        new TextField(Body, new TermStream(Terms.Exact(document.Body))),
        new Field(Stems, new TermStream(Terms.Stems(document, language)), WithoutPositions),
        new StringField(Url, document.Url.ToLowerInvariant(), Field.Store.NO),
        new StoredField(Title, document.Title),
        new StoredField(Body, document.Body),
        new StoredField(Url, document.Url),
    ];

    public static Document DocumentOf(string id, LuceneDocument stored)
    {
        return new(id, Text(Title), Text(Url), Text(Body));

        string Text(string field) => stored.Get(field, CultureInfo.InvariantCulture);
    }

    private sealed class TermStream : TokenStream
    {
        private readonly IEnumerator<string> _terms;
        private readonly ICharTermAttribute _term;

        public TermStream(IEnumerable<string> terms) =>
            (_terms, _term) = (terms.GetEnumerator(), AddAttribute<ICharTermAttribute>());

        public override bool IncrementToken()
        {
            ClearAttributes();
            bool hasNext = _terms.MoveNext();
            _term.Append(hasNext ? _terms.Current : "");
            return hasNext;
        }
    }
}
