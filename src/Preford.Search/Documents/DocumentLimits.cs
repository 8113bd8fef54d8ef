using Preford.Formats.Text;
using Preford.Search.Engines;

namespace Preford.Search.Documents;

/// <summary>The sizes beyond which a document is not indexed. The manual states each of them.</summary>
internal static class DocumentLimits
{
    /// <summary>Bytes in a file or in a line of JSON, after decompression.</summary>
    public const int Bytes = 16 * 1024 * 1024;

    /// <summary>Characters in an id or a URL. Each is one term of an index, and Lucene's terms end at 32,766 bytes.</summary>
    public const int KeyLength = 8_000;

    /// <summary>Elements within each other. Past 512 the parser flattens them, in a time that grows with the square.</summary>
    public const int HtmlDepth = 500;

    /// <summary>Skipped documents that get a warning each. The rest are counted.</summary>
    public const int Warnings = 1_000;

    public static InvalidInputException TooLarge(string place) =>
        new(Invariant($"{place}: it is over the limit of {Bytes / (1024 * 1024)} MiB. Split it into smaller documents."));

    /// <summary>The document, if an index can hold its id and its URL.</summary>
    public static Document Checked(Document document, string place) =>
        document.Id.Length == 0 ? throw new InvalidInputException($"{place}: the id is empty. Give each document an id.")
        : Math.Max(document.Id.Length, document.Url.Length) > KeyLength
            ? throw new InvalidInputException(
                Invariant($"{place}: the id or the url is over the limit of {KeyLength:N0} characters. Shorten it."))
            : document;

    /// <summary>The documents, each checked as it is asked for.</summary>
    /// <exception cref="InvalidInputException">There are none, two have one id, or one is beyond a limit.</exception>
    public static IEnumerable<Document> Checked(IEnumerable<Document> documents, CancellationToken cancellation)
    {
        HashSet<string> ids = [];
        foreach (Document document in documents)
        {
            cancellation.ThrowIfCancellationRequested();
            Checked(document, Invariant($"Document {ids.Count + 1}"));
            yield return ids.Add(document.Id)
                ? document
                : throw new InvalidInputException($"Two documents have the id {Excerpt.Quoted(document.Id)}. Give each its own.");
        }

        if (ids.Count == 0)
        {
            throw new InvalidInputException("There are no documents to index. Give HTML, Markdown, text or JSON Lines files.");
        }
    }
}
