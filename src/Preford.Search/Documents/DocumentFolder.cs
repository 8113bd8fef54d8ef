using Preford.Formats.Text;
using Preford.Search.Engines;

namespace Preford.Search.Documents;

/// <summary>Reads the HTML, Markdown, text and JSON Lines files below a folder.</summary>
public static class DocumentFolder
{
    // How far the parsers may run ahead of the consumer.
    private const int DocumentsAhead = 256;
    private const long BytesAhead = 2L * DocumentLimits.Bytes;

    /// <summary>The documents, in the order of their files' paths. They are parsed on all cores as they are asked for.</summary>
    /// <remarks>The body of an HTML or Markdown file is one line. For vectors, use <see cref="ReadParagraphs"/>.</remarks>
    /// <param name="folder">The folder. A file's id is its path below it, with forward slashes.</param>
    /// <param name="warn">Is told of what is skipped, and why.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InvalidInputException">There is no such folder.</exception>
    public static IEnumerable<Document> Read(string folder, Action<string> warn, CancellationToken cancellation = default) =>
        Read(folder ?? throw new ArgumentNullException(nameof(folder)), ContextOf(warn, cancellation), keepsLines: false);

    /// <summary>The same documents as <see cref="Read(string, Action{string}, CancellationToken)"/>, with their layout.</summary>
    /// <remarks>A body has a line for each paragraph and a blank line before each heading, where passages are split.</remarks>
    /// <inheritdoc cref="Read(string, Action{string}, CancellationToken)" path="/param|/exception"/>
    public static IEnumerable<Document> ReadParagraphs(
        string folder, Action<string> warn, CancellationToken cancellation = default) =>
        Read(folder ?? throw new ArgumentNullException(nameof(folder)), ContextOf(warn, cancellation));

    /// <summary>Reads the files whose ids pass <paramref name="include"/>, and says nothing of the others.</summary>
    internal static IEnumerable<Document> Read(
        string folder, WorkContext context, Func<string, bool>? include = null, bool keepsLines = true) =>
        Directory.Exists(folder)
            ? Usable(ParseAhead(Find(folder, context, include ?? (_ => true), keepsLines), context.Cancellation), context)
            : throw new InvalidInputException(File.Exists(folder)
                ? $"{folder}: it is a file. Give the folder that holds the documents."
                : $"{folder}: there is no such folder. Check the path.");

    private static WorkContext ContextOf(Action<string> warn, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(warn);
        return new(warning => warn(warning.Message), _ => { }, cancellation);
    }

    private static IEnumerable<PendingDocument> Find(
        string folder, WorkContext context, Func<string, bool> include, bool keepsLines)
    {
        var found = FolderWalk.Ids(folder, context).Where(include)
            .Select(id => (Id: id, File: DocumentFile.Of(folder, id, keepsLines))).ToList();
        if (found.FindAll(one => one.File is null) is [var first, ..] others)
        {
            string count = others.Count == 1
                ? "1 file of another type:"
                : Invariant($"{others.Count:N0} files of other types, like");
            context.Warn($"Skipped {count} {first.Id}. Preford reads .html, .md, .txt and .jsonl.");
        }

        DocumentFile[] files = [.. found.Select(one => one.File).OfType<DocumentFile>()];
        double total = Math.Max(1, files.Sum(file => file.Bytes)), passed = 0;
        foreach (DocumentFile file in files)
        {
            foreach (PendingDocument document in file.Documents(part => context.Progress((passed + part * file.Bytes) / total)))
            {
                yield return document;
            }

            passed += file.Bytes;
            context.Progress(passed / total);
        }
    }

    /// <summary>Starts each parse some way before it is handed over, and keeps the order.</summary>
    private static IEnumerable<(PendingDocument, Task<ParsedDocument>)> ParseAhead(
        IEnumerable<PendingDocument> documents, CancellationToken cancellation)
    {
        Queue<(PendingDocument Document, Task<ParsedDocument>)> started = [];
        long bytes = 0;
        foreach (PendingDocument document in documents)
        {
            started.Enqueue((document, Task.Run(document.Parse, cancellation)));
            bytes += document.Bytes;
            while (started.Count > DocumentsAhead || bytes > BytesAhead)
            {
                bytes -= started.Peek().Document.Bytes;
                yield return started.Dequeue();
            }
        }

        while (started.Count > 0)
        {
            yield return started.Dequeue();
        }
    }

    private static IEnumerable<Document> Usable(IEnumerable<(PendingDocument, Task<ParsedDocument>)> parses, WorkContext context)
    {
        HashSet<string> ids = [];
        (long skipped, long withoutBody, string? firstWithoutBody) = (0, 0, null);
        foreach ((PendingDocument pending, Task<ParsedDocument> parse) in parses)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Document document;
            string? unreadKey;
            try
            {
                (document, unreadKey) = parse.WaitAsync(context.Cancellation).GetAwaiter().GetResult();
                DocumentLimits.Checked(document, pending.Place);
            }
            catch (InvalidInputException fault)
            {
                Skip(fault.Message);
                continue;
            }

            if (ids.Add(document.Id))
            {
                if (unreadKey is not null && withoutBody++ == 0)
                {
                    firstWithoutBody = $"{pending.Place}: it has no body, and its {Excerpt.Quoted(unreadKey)} is not read.";
                }

                yield return document;
            }
            else
            {
                Skip($"{pending.Place}: an earlier document has the id {Excerpt.Quoted(document.Id)}. Give each its own.");
            }
        }

        if (firstWithoutBody is not null)
        {
            context.Warn($"{firstWithoutBody} To search it, name it \"body\". "
                + Invariant($"Such documents are found by their titles alone: {withoutBody:N0} in all."));
        }

        if (skipped > DocumentLimits.Warnings)
        {
            context.Warn(
                Invariant($"Skipped {skipped:N0} documents in all. Only the first {DocumentLimits.Warnings:N0} are named."));
        }

        void Skip(string reason)
        {
            if (++skipped <= DocumentLimits.Warnings)
            {
                context.Warn($"Skipped {reason}");
            }
        }
    }
}
