using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace Preford.Reproduction.Manuals;

/// <summary>PostgreSQL's documentation. A query looks for the one page that an entry of its index names.</summary>
/// <remarks>The text of an entry's link is the answer's heading, so only the text before the link is read.</remarks>
internal sealed class PostgresManual(string folder) : Manual(folder, Index, "postgresql-doc-15")
{
    public const string DebianFolder = "/usr/share/doc/postgresql-doc-15/html";

    private const string Index = "bookindex.html";
    private const int FewestMentions = 5;

    public override string Name => "PostgreSQL";

    public override IReadOnlyList<(string Name, string Text)> Templates => FrozenTemplates.Postgres;

    protected override bool IsNavigation(string id) =>
        id is Index or "index.html" || MarkupOf(id).Contains("<strong>Table of Contents</strong>", StringComparison.Ordinal);

    protected override IEnumerable<KnownItemQuery> Candidates(IReadOnlySet<string> pages, Mentions mentions)
    {
        using var html = new HtmlParser().ParseDocument(MarkupOf(Index));
        foreach (IElement entry in html.QuerySelectorAll("dt"))
        {
            string[] named = [.. entry.QuerySelectorAll("a.indexterm[href]").Select(link => PageOf(link.GetAttribute("href")!))];
            if (named.Distinct().ToArray() is [var page] && pages.Contains(page)
                && TermsOf(entry) is [var term, .. var subEntries] && mentions.AreAtLeast(FewestMentions, term))
            {
                yield return new(term, term.Split(' ')[^1], string.Join(' ', subEntries), page);
            }
        }
    }

    /// <summary>The term, and the sub-entries down to this one. Those of a dt are in the dd that follows it.</summary>
    private static string[] TermsOf(IElement entry)
    {
        string text = string.Concat(
            entry.ChildNodes.TakeWhile(node => node is not IElement { LocalName: "a" }).Select(node => node.TextContent));
        string own =
            string.Join(' ', text.Split("(see")[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).TrimEnd(',');
        return entry.Closest("dd")?.PreviousElementSibling is { } parent ? [.. TermsOf(parent), own] : [own];
    }
}
