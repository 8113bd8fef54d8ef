using Preford.Formats.Text;
using Preford.Search.Engines;

namespace Preford.Search.Documents;

/// <summary>The checks that every engine makes on the documents to index.</summary>
internal static class Indexable
{
    /// <summary>The documents, each checked as it is asked for.</summary>
    /// <exception cref="InvalidInputException">There are none, two have one id, or one is beyond a limit.</exception>
    public static IEnumerable<Document> Checked(IEnumerable<Document> documents, CancellationToken cancellation)
    {
        HashSet<string> ids = [];
        foreach (Document document in documents)
        {
            cancellation.ThrowIfCancellationRequested();
            DocumentLimits.Checked(document, Invariant($"Document {ids.Count + 1}"));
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
