using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens.Struct;
using AngleSharp.Text;

namespace Preford.Search.Documents;

/// <summary>Parses HTML within a budget.</summary>
internal sealed class BoundedHtml(ParseBudget budget)
{
    // Measuring at every tag would cost as much as parsing.
    private const int EventsPerCheck = 16;
    private const int StepsPerOpenElement = 4;

    private long _allocated = GC.GetAllocatedBytesForCurrentThread();
    private IElement? _latest;
    private int _events;

    public IHtmlDocument Parse(string html)
    {
        HtmlParserOptions options = new() { OnCreated = Created, OnToken = (_, _) => Check(), ShouldEmitAttribute = IsNeeded };
        return new HtmlParser(options).ParseDocument(html);
    }

    /// <summary>Keeps the attributes that decide what is read, and those that steer the parser.</summary>
    /// <remarks>The parser compares each attribute of a tag with every other, and copies them when it reopens the tag.</remarks>
    private bool IsNeeded(ref StructHtmlToken token, ReadOnlyMemory<char> name)
    {
        budget.Spend(token.Attributes.Count * StepsPerOpenElement);
        return name.Span is "class" or "role" or "type" or "encoding" or "color" or "face" or "size";
    }

    // A new element has no parent yet, so the one before it is measured.
    private void Created(IElement element, TextPosition position)
    {
        Check();
        _latest = element;
    }

    private void Check()
    {
        if (++_events % EventsPerCheck != 0)
        {
            return;
        }

        int depth = 0;
        for (INode? node = _latest?.Parent; node is not null; node = node.Parent)
        {
            depth++;
        }

        if (depth > DocumentLimits.HtmlDepth)
        {
            throw budget.Fault(
                Invariant($"its elements are nested over {DocumentLimits.HtmlDepth:N0} deep. Close its open tags."));
        }

        // Any tag may search all the open elements.
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        budget.Spend(depth * EventsPerCheck * StepsPerOpenElement, allocated - _allocated);
        _allocated = allocated;
    }
}
