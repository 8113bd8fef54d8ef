namespace Preford.Search.Engines.OpenSearch;

/// <summary>The fields that hold the parts of a document. A field within an object is written with dots.</summary>
public sealed record OpenSearchFields
{
    /// <summary>A text field.</summary>
    public string Title { get; init; } = "title";

    /// <summary>A field that is a keyword, or has a <c>keyword</c> subfield. With any other, <c>url:</c> clauses fail.</summary>
    public string Url { get; init; } = "url";

    /// <summary>A text field.</summary>
    public string Body { get; init; } = "body";

    /// <summary>
    /// A keyword or a number to take as the id instead of <c>_id</c>. Documents that share one count as the best of them.
    /// </summary>
    public string? Id { get; init; }
}
