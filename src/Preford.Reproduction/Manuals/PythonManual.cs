using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;

namespace Preford.Reproduction.Manuals;

/// <summary>Python's documentation. A query looks for the page that defines a class or function.</summary>
/// <remarks>A module's name gives its file away, so no slot holds it, or any other word of the answer's path.</remarks>
internal sealed partial class PythonManual(string folder) : Manual(folder, "objects.inv", "python3.11-doc")
{
    public const string DebianFolder = "/usr/share/doc/python3.11/html";

    private const int FewestMentions = 10;

    public override string Name => "Python";

    public override IReadOnlyList<(string Name, string Text)> Templates => FrozenTemplates.Python;

    protected override bool IsNavigation(string id) =>
        Navigation().IsMatch(id) || MarkupOf(id).Contains("class=\"toctree-wrapper", StringComparison.Ordinal);

    protected override IEnumerable<KnownItemQuery> Candidates(IReadOnlySet<string> pages, Mentions mentions) =>
        SphinxInventory.Read(AnswersPath).Where(entry => entry.Role is "py:class" or "py:function")
            .Select(entry => (Identifier: entry.Name.Split('.')[^1], Page: PageOf(entry.Link)))
            .GroupBy(definition => definition.Identifier, StringComparer.OrdinalIgnoreCase)
            .Where(same => same.DistinctBy(definition => definition.Page).Count() == 1)
            .Select(same => same.First())
            .Where(definition => pages.Contains(definition.Page) && mentions.AreAtLeast(FewestMentions, definition.Identifier))
            .GroupBy(definition => definition.Page, definition => definition.Identifier)
            .SelectMany(page => QueriesFor(page.Key, page))
            .Where(query => !GivesAway(query));

    private static bool GivesAway(KnownItemQuery query) => WordsOf(query.Answer)
        .Intersect([.. WordsOf($"{query.Name} {query.Place}"), query.Last.ToLowerInvariant()]).Any();

    /// <summary>In lower case, split at punctuation and at the humps of camel case.</summary>
    private static IEnumerable<string> WordsOf(string text) => Word().Matches(text).Select(word => word.Value.ToLowerInvariant());

    private IEnumerable<KnownItemQuery> QueriesFor(string page, IEnumerable<string> identifiers)
    {
        // Sphinx gives the link to a page's parent the access key U.
        using var html = new HtmlParser().ParseDocument(MarkupOf(page));
        string chapter = html.QuerySelector("a[accesskey=U]")?.TextContent.Trim() ?? "";
        return identifiers.Select(
            identifier => new KnownItemQuery(string.Join(' ', WordsOf(identifier)), identifier, chapter, page));
    }

    [GeneratedRegex(@"^(_|genindex|py-modindex\.|contents\.|search\.|index\.)")]
    private static partial Regex Navigation();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?\p{Ll}+\d*|\d+")]
    private static partial Regex Word();
}
