namespace Preford.Search.Templates;

/// <summary>The part of a document that a clause looks at.</summary>
internal enum Field
{
    /// <summary>The title and the body. A clause matches if either does, and scores the sum.</summary>
    Any,
    Title,
    Body,
    Url,
}
