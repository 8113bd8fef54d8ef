using System.Globalization;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Util;
using LuceneDocument = Lucene.Net.Documents.Document;

namespace Preford.Search.Engines.Embedded;

/// <summary>How a document is laid out in an index.</summary>
internal static class LuceneSchema
{
    /// <summary>Goes up with any change to the fields or the analyzer. Each commit records it.</summary>
    public const int Version = 1;
    public const string VersionKey = "preford.format";

    public const LuceneVersion Lucene = LuceneVersion.LUCENE_48;

    public const string Id = "id";
    public const string Title = "title";
    public const string Body = "body";

    /// <summary>Stored as it was given, and indexed whole in lower case.</summary>
    public const string Url = "url";

    public static IIndexableField[] FieldsOf(Document document) =>
    [
        new StringField(Id, document.Id, Field.Store.NO),
        new SortedDocValuesField(Id, new BytesRef(document.Id)),
        new TextField(Title, document.Title, Field.Store.YES),
        new TextField(Body, document.Body, Field.Store.YES),
        new StringField(Url, document.Url.ToLowerInvariant(), Field.Store.NO),
        new StoredField(Url, document.Url),
    ];

    public static Document DocumentOf(string id, LuceneDocument stored)
    {
        return new(id, Text(Title), Text(Url), Text(Body));

        string Text(string field) => stored.Get(field, CultureInfo.InvariantCulture);
    }
}
