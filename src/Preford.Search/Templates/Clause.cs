namespace Preford.Search.Templates;

/// <summary>One part of a query. Its text is plain text, which an engine analyses and must never parse as query syntax.</summary>
/// <remarks>
/// A document matches a query if it matches every required clause or, where there is none, at least one other. Every clause that
/// it matches adds to its score. A clause in which the engine finds no word matches nothing.
/// </remarks>
internal abstract record Clause(Field Field, bool IsRequired)
{
    /// <summary>Loose words. A required clause needs all of them in one field, and another needs any.</summary>
    internal sealed record Words(Field Field, bool IsRequired, string Text) : Clause(Field, IsRequired);

    /// <summary>Words next to each other, in this order.</summary>
    internal sealed record Phrase(Field Field, bool IsRequired, string Text) : Clause(Field, IsRequired);

    /// <summary>Lower-case pieces that the URL must contain in this order, ignoring case and any text around them.</summary>
    internal sealed record UrlPattern(bool IsRequired, IReadOnlyList<string> Pieces) : Clause(Field.Url, IsRequired)
    {
        /// <summary>What a match adds to the score: about as much as a fairly rare word.</summary>
        public const float Score = 3;

        /// <summary>The pattern in the wildcard syntax that Lucene and OpenSearch share.</summary>
        public string Wildcard => $"*{string.Concat(Pieces.Select(piece => string.Concat(piece.Select(Escaped)) + "*"))}";

        private static string Escaped(char c) => c is '*' or '?' or '\\' ? $"\\{c}" : $"{c}";
    }
}

/// <summary>The part of a document that a clause looks at.</summary>
internal enum Field
{
    /// <summary>The title and the body. A clause matches if either does, and scores the sum.</summary>
    Any,
    Title,
    Body,
    Url,

    /// <summary>The stems of the title and the body. In an index without stems, it is <see cref="Any"/>.</summary>
    Stems,

    /// <summary>The passages' vectors, by their cosine to that of the clause's whole text. Such a clause stands alone.</summary>
    Vector,

    /// <summary>The hits of <see cref="Stems"/> and <see cref="Vector"/>, by their cosine to the best. It stands alone.</summary>
    Nearest,
}
