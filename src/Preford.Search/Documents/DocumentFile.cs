using Preford.Formats.Files;
using Preford.Search.Engines;

namespace Preford.Search.Documents;

/// <summary>A file whose extension names a format of documents.</summary>
/// <remarks><c>readPage</c> is null for JSON Lines, where each line is a document.</remarks>
internal sealed class DocumentFile(string path, string id, Func<string, DocumentText>? readPage)
{
    private readonly long? _size = FolderWalk.SizeOf(path);

    public long Bytes => _size ?? 0;

    /// <summary>Null for a file of another type.</summary>
    public static DocumentFile? Of(string folder, string id, bool keepsLines)
    {
        string path = Path.Join(folder, id);
        return Path.GetExtension(Gzip.WithoutExtension(id)).ToLowerInvariant() switch
        {
            ".html" or ".htm" or ".xhtml" => Markup(HtmlReader.Read),
            ".md" or ".markdown" or ".mdx" => Markup(MarkdownReader.Read),
            ".txt" or ".text" or ".rst" => new(path, id, ReadText),
            ".jsonl" or ".ndjson" => new(path, id, readPage: null),
            _ => null,
        };

        DocumentFile Markup(Func<string, DocumentText> read) => new(path, id, keepsLines ? read : file => OneLine(read(file)));

        static DocumentText OneLine(DocumentText page) => page with { Body = page.Body.Replace("\n\n", " ").Replace('\n', ' ') };
    }

    /// <summary>Its documents. <paramref name="progress"/> takes the fraction of the file that has been passed.</summary>
    public IEnumerable<PendingDocument> Documents(Action<double> progress)
    {
        // A pipe has no size either, and to open one could block for ever.
        if (_size == 0)
        {
            return [PendingDocument.Failed(path, new($"{path}: it is empty, or not an ordinary file."))];
        }

        return readPage is null
            ? JsonLinesDocumentReader.Read(path, progress)
            : [new(path, Gzip.HasExtension(id) ? DocumentLimits.Bytes : Bytes, () => new(ToDocument(readPage(path))))];
    }

    private static DocumentText ReadText(string path) => new(Title: null, InputFile.ReadText(path, DocumentLimits.Bytes));

    private Document ToDocument(DocumentText page) => new(id, page.Title ?? Path.GetFileName(id), id, page.Body);
}

/// <summary>The text of a file that holds one document. The title is null if the file states none.</summary>
internal sealed record DocumentText(string? Title, string Body);

/// <summary>A document, and if it has no body, the key of any text in it that was not read.</summary>
internal sealed record ParsedDocument(Document Document, string? UnreadKey = null);

/// <summary>A document that has been found, and can be parsed on any thread.</summary>
/// <param name="Place">Its file, with the line if the file holds many.</param>
/// <param name="Bytes">About how large it is.</param>
/// <param name="Parse">Makes the document, or throws <see cref="InvalidInputException"/>.</param>
internal sealed record PendingDocument(string Place, long Bytes, Func<ParsedDocument> Parse)
{
    /// <summary>An error that is thrown only on parsing, so that warnings keep the order of the input.</summary>
    public static PendingDocument Failed(string place, InvalidInputException fault) => new(place, 0, () => throw fault);
}
