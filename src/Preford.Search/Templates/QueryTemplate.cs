using System.Text;

namespace Preford.Search.Templates;

/// <summary>A way of rewriting a query, in the syntax of the paper's Table 1: <c>{name} +{last} title:"home page"</c>.</summary>
/// <remarks>It is parsed once, and slots are filled in the tree. So what a user types can never become syntax.</remarks>
internal sealed class QueryTemplate(IReadOnlyList<TemplateClause> clauses)
{
    public IReadOnlyList<string> Slots { get; } =
        [.. clauses.SelectMany(clause => clause.Parts).Where(part => part.IsSlot).Select(part => part.Text).Distinct()];

    public bool NeedsVectors => clauses.Any(clause => clause.IsVector);

    /// <exception cref="InvalidInputException">The template is wrong. The message points at the character.</exception>
    public static QueryTemplate Parse(string text) => new(new TemplateParser(text).Parse());

    /// <summary>The filled clauses, or null (the ranker abstains) if a slot is missing or has no letter or digit.</summary>
    public Clause[]? Fill(IReadOnlyDictionary<string, string> slots) =>
        Slots.All(slot => slots.GetValueOrDefault(slot, "").EnumerateRunes().Any(Rune.IsLetterOrDigit))
            ? [.. clauses.Select(clause => clause.Fill(slots))]
            : null;
}

/// <summary>A clause whose slots are still to be filled.</summary>
internal sealed record TemplateClause(Field Field, bool IsRequired, bool IsQuoted, IReadOnlyList<TemplatePart> Parts)
{
    public bool IsVector => Field is Field.Vector or Field.Nearest;

    public Clause Fill(IReadOnlyDictionary<string, string> slots)
    {
        string text = string.Concat(Parts.Select(part => part.IsSlot ? slots[part.Text] : part.Text));
        return Field == Field.Url ? new Clause.UrlPattern(IsRequired, UrlPieces(text))
            : IsVector ? new Clause.Words(Field, IsRequired: false, text)
            : IsQuoted ? new Clause.Phrase(Field, IsRequired, text)
            : new Clause.Words(Field, IsRequired, text);
    }

    // A URL has no spaces, so there a space acts as a wildcard, and the parser writes a wildcard as one.
    private static string[] UrlPieces(string text) =>
        text.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>One literal character, or the name of a slot.</summary>
internal readonly record struct TemplatePart(string Text, bool IsSlot = false);
