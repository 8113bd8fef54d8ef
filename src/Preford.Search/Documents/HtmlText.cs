using System.Collections.Frozen;
using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace Preford.Search.Documents;

/// <summary>The text that a person would read on a page: a line for each block, and a blank line before each heading.</summary>
internal static class HtmlText
{
    // The parser lets no NUL through, so it can mark a heading.
    private const char HeadingMark = '\0';

    private static readonly FrozenSet<string> Unread = ["script", "style", "template", "noscript", "nav", "iframe", "title"];

    // These may stand within a word. Any other element parts the text on its two sides.
    private static readonly FrozenSet<string> Inline =
    [
        "a", "abbr", "acronym", "b", "bdi", "bdo", "big", "cite", "code", "data", "del", "dfn", "em", "font", "i", "ins", "kbd",
        "mark", "q", "s", "samp", "small", "span", "strike", "strong", "sub", "time", "tt", "u", "var", "wbr",
    ];

    // These begin and end a line.
    private static readonly FrozenSet<string> Blocks =
    [
        "address", "article", "aside", "blockquote", "br", "caption", "center", "dd", "details", "div", "dl", "dt", "fieldset",
        "figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "ol", "p", "pre",
        "section", "summary", "table", "tr", "ul",
    ];

    public static DocumentText Of(string html, ParseBudget budget)
    {
        IHtmlDocument page = new BoundedHtml(budget).Parse(html);
        INode body = page.Body ?? page.DocumentElement;
        INode main = First(body, element => element.LocalName == "main" || element.GetAttribute("role") == "main") ?? body;
        string?[] titles =
        [
            page.Head?.Children.OfType<IHtmlTitleElement>().FirstOrDefault()?.Text,
            (First(main, IsHeading) ?? First(body, IsHeading)) is { } heading ? TextOf(heading) : null,
        ];
        return new(titles.Select(title => Spaced(title ?? "")).FirstOrDefault(title => title.Length > 0), TextOf(main));
    }

    private static bool IsHeading(IElement element) => element is IHtmlHeadingElement;

    // The classes are those of DocBook's navigation bars and of Sphinx's links to headings, which have no role.
    private static bool IsUnread(IElement element) =>
        Unread.Contains(element.LocalName)
        || element.GetAttribute("role") is "navigation" or "search"
        || element.ClassName is "navheader" or "navfooter" or "headerlink";

    private static IElement? First(INode root, Func<IElement, bool> test) =>
        Walk(root).Select(step => step.Node).OfType<IElement>().FirstOrDefault(element => !IsUnread(element) && test(element));

    private static string TextOf(INode root)
    {
        var text = new StringBuilder();
        int openPre = 0;
        foreach ((INode node, bool isEnd) in Walk(root))
        {
            if (node is IText { Data: var words })
            {
                text.Append(openPre > 0 ? words : words.Replace('\n', ' '));
            }
            else if (node is IElement { LocalName: var name } && !Inline.Contains(name))
            {
                text.Append(Blocks.Contains(name) ? '\n' : ' ');
                text.Append(HeadingMark, !isEnd && node is IHtmlHeadingElement ? 1 : 0);
                openPre += name != "pre" ? 0 : isEnd ? -1 : 1;
            }
        }

        // A soft hyphen only marks where a word may be broken.
        var sections = text.Replace("\u00AD", "").ToString().Split(HeadingMark)
            .Select(section => string.Join('\n', section.Split('\n').Select(Spaced).Where(line => line.Length > 0)));
        return string.Join("\n\n", sections.Where(section => section.Length > 0));
    }

    private static string Spaced(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The nodes in order, and each element again at its end. No depth can overflow the stack.</summary>
    private static IEnumerable<(INode Node, bool IsEnd)> Walk(INode root)
    {
        Stack<(INode Node, bool IsEnd)> ahead = new([(root, false)]);
        while (ahead.TryPop(out var step))
        {
            yield return step;
            if (step is (IElement element, IsEnd: false))
            {
                ahead.Push((element, true));
                for (int i = IsUnread(element) ? -1 : element.ChildNodes.Length - 1; i >= 0; i--)
                {
                    ahead.Push((element.ChildNodes[i], false));
                }
            }
        }
    }
}
