using System.Collections.Frozen;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Preford.Search.Documents;

/// <summary>The text that a person would read on a page, with single spaces between its words.</summary>
internal static class HtmlText
{
    private static readonly FrozenSet<string> Unread = ["script", "style", "template", "noscript", "nav", "iframe", "title"];

    // These may stand within a word. Any other element parts the text on its two sides.
    private static readonly FrozenSet<string> Inline =
    [
        "a", "abbr", "acronym", "b", "bdi", "bdo", "big", "cite", "code", "data", "del", "dfn", "em", "font", "i", "ins", "kbd",
        "mark", "q", "s", "samp", "small", "span", "strike", "strong", "sub", "time", "tt", "u", "var", "wbr",
    ];

    public static DocumentText Of(string html, string path)
    {
        IHtmlDocument page = Parse(html, path);
        INode body = page.Body ?? (INode)page;
        INode main = First(body, element => element.LocalName == "main" || element.GetAttribute("role") == "main") ?? body;
        string?[] titles =
        [
            page.Head?.Children.OfType<IHtmlTitleElement>().FirstOrDefault()?.Text,
            (First(main, IsHeading) ?? First(body, IsHeading)) is { } heading ? TextOf(heading) : null,
        ];
        return new(titles.Select(title => Spaced(title ?? "")).FirstOrDefault(title => title.Length > 0), TextOf(main));
    }

    private static IHtmlDocument Parse(string html, string path)
    {
        IElement? previous = null;
        int count = 0;
        return new HtmlParser(new() { OnCreated = (element, _) => CheckDepth(element) }).ParseDocument(html);

        // A new element has no parent yet, so the one before it is measured, and seldom enough to cost little.
        void CheckDepth(IElement element)
        {
            if (++count % 100 == 0 && previous?.GetAncestors().Count() > DocumentLimits.HtmlDepth)
            {
                throw new InvalidInputException(
                    Invariant($"{path}: its elements are nested over {DocumentLimits.HtmlDepth:N0} deep. Close its open tags."));
            }

            previous = element;
        }
    }

    private static bool IsHeading(IElement element) => element is IHtmlHeadingElement;

    // The classes are those of DocBook's navigation bars and of Sphinx's links to headings, which have no role.
    private static bool IsUnread(IElement element) =>
        Unread.Contains(element.LocalName)
        || element.GetAttribute("role") is "navigation" or "search"
        || element.ClassName is "navheader" or "navfooter" or "headerlink";

    private static IElement? First(INode root, Func<IElement, bool> test) => Walk(root).OfType<IElement>().FirstOrDefault(test);

    // A soft hyphen only marks where a word may be broken.
    private static string TextOf(INode root) =>
        Spaced(string.Concat(Walk(root).Select(node => node is null ? " " : (node as IText)?.Data)).Replace("\u00AD", ""));

    private static string Spaced(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The nodes that are read, in order, with null at each edge of a block. No depth can overflow the stack.</summary>
    private static IEnumerable<INode?> Walk(INode root)
    {
        Stack<INode?> ahead = new([root]);
        while (ahead.TryPop(out INode? node))
        {
            if (node is IElement element && !Inline.Contains(element.LocalName))
            {
                yield return null;
                ahead.Push(null);
            }

            if (node is IElement unread && IsUnread(unread))
            {
                continue;
            }

            yield return node;
            for (int i = (node?.ChildNodes.Length ?? 0) - 1; i >= 0; i--)
            {
                ahead.Push(node!.ChildNodes[i]);
            }
        }
    }
}
