using System.Text;

namespace Preford.Search.Templates;

/// <summary>A way of rewriting a query, in the syntax of the paper's Table 1: <c>{name} +{last} title:"home page"</c>.</summary>
/// <remarks>It is parsed once, and slots are filled in the tree. So what a user types can never become syntax.</remarks>
internal sealed class QueryTemplate
{
    private readonly IReadOnlyList<TemplateClause> _clauses;

    private QueryTemplate(string text, IReadOnlyList<TemplateClause> clauses)
    {
        (Text, _clauses) = (text, clauses);
        Slots =
        [
            .. clauses.SelectMany(clause => clause.Parts).Where(part => part.Kind == TemplatePart.Kinds.Slot)
                .Select(part => part.Text).Distinct(),
        ];
    }

    public string Text { get; }

    public IReadOnlyList<string> Slots { get; }

    /// <exception cref="InvalidInputException">The template is wrong. The message points at the character.</exception>
    public static QueryTemplate Parse(string text) => new(text, new TemplateParser(text).Parse());

    /// <summary>The filled clauses, or null (the ranker abstains) if a slot is missing or has no letter or digit.</summary>
    public Clause[]? Fill(IReadOnlyDictionary<string, string> slots) =>
        Slots.All(slot => slots.GetValueOrDefault(slot, "").EnumerateRunes().Any(Rune.IsLetterOrDigit))
            ? [.. _clauses.Select(clause => clause.Fill(slots))]
            : null;
}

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
    private string[] UrlPieces(IReadOnlyDictionary<string, string> slots) =>
        string.Concat(Parts.Select(part => part.Kind == TemplatePart.Kinds.Wildcard ? " " : part.TextIn(slots)))
            .ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>Literal text, the name of a slot, or a wildcard.</summary>
internal readonly record struct TemplatePart(TemplatePart.Kinds Kind, string Text)
{
    public enum Kinds
    {
        Literal,
        Slot,
        Wildcard,
    }

    public string TextIn(IReadOnlyDictionary<string, string> slots) => Kind == Kinds.Slot ? slots[Text] : Text;
}
