namespace Preford.Search.Engines;

/// <summary>What is indexed.</summary>
/// <param name="Id">Unique within an index. A file's id is its path below the indexed folder, with forward slashes.</param>
/// <param name="Title">Its title, as plain text.</param>
/// <param name="Url">Its address, or its id if it has none.</param>
/// <param name="Body">Its text.</param>
public sealed record Document(string Id, string Title, string Url, string Body);
