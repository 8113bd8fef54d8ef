namespace Preford.Search.Engines.OpenSearch;

/// <summary>Where an OpenSearch index is, and how to read it.</summary>
/// <param name="Address">A node or its proxy, such as <c>https://localhost:9200</c>, without credentials.</param>
/// <param name="Index">The name of an index or an alias.</param>
public sealed record OpenSearchOptions(Uri Address, string Index)
{
    /// <summary>What the index calls the parts of a document.</summary>
    public OpenSearchFields Fields { get; init; } = new();

    /// <inheritdoc cref="IndexingOptions.Language"/>
    /// <remarks>Only a new index takes it. One that exists has its own.</remarks>
    public string Language { get; init; } = Text.Language.DefaultName;

    /// <summary>The credentials that are sent with each request, if the cluster needs any.</summary>
    public OpenSearchCredentials? Credentials { get; init; }

    /// <summary>Sends the requests, as for client certificates or signing. It stays the caller's to dispose.</summary>
    public HttpMessageHandler? Handler { get; init; }

    /// <summary>The clock that measures the waits before a request is tried again.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;
}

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
