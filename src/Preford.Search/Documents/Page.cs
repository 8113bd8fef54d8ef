namespace Preford.Search.Documents;

/// <summary>The text of a file that holds one document. The title is null if the file states none.</summary>
internal sealed record Page(string? Title, string Body);
