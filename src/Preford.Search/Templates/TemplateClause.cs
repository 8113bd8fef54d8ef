using System.Text;

namespace Preford.Search.Templates;

/// <summary>A clause whose slots are still to be filled.</summary>
internal sealed record TemplateClause(Field Field, bool IsRequired, bool IsQuoted, IReadOnlyList<TemplatePart> Parts)
{
    public Clause Fill(IReadOnlyDictionary<string, string> slots)
    {
        if (Field == Field.Url)
        {
            return new Clause.UrlPattern(IsRequired, UrlPieces(slots));
        }

        string text = string.Concat(Parts.Select(part => part.TextIn(slots)));
        return IsQuoted ? new Clause.Phrase(Field, IsRequired, text) : new Clause.Words(Field, IsRequired, text);
    }

    // A URL has no spaces, so there a space acts as a wildcard does.
    private string[] UrlPieces(IReadOnlyDictionary<string, string> slots)
    {
        var text = new StringBuilder();
        foreach (TemplatePart part in Parts)
        {
            text.Append(part.Kind == TemplatePart.Kinds.Wildcard ? " " : part.TextIn(slots));
        }

        return text.ToString().ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }
}
