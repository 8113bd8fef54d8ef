using Preford.Search.Engines;

namespace Preford.Search.Documents;

/// <summary>A document that has been found, and can be parsed on any thread.</summary>
/// <param name="Place">Its file, with the line if the file holds many.</param>
/// <param name="Bytes">About how large it is.</param>
/// <param name="Parse">Makes the document, or throws <see cref="InvalidInputException"/>.</param>
internal sealed record PendingDocument(string Place, long Bytes, Func<Document> Parse)
{
    /// <summary>A fault that waits its turn, so that warnings keep the order of the input.</summary>
    public static PendingDocument Failed(string place, InvalidInputException fault) => new(place, 0, () => throw fault);
}
