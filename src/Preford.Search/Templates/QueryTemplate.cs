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

    /// <summary>
    /// The clauses for one search, or null if a slot is missing or holds no letter or digit: the ranker then abstains.
    /// </summary>
    public Clause[]? Fill(IReadOnlyDictionary<string, string> slots) =>
        Slots.All(slot => slots.GetValueOrDefault(slot, "").EnumerateRunes().Any(Rune.IsLetterOrDigit))
            ? [.. _clauses.Select(clause => clause.Fill(slots))]
            : null;
}
