using System.Net;
using System.Text;
using Preford.Reports.Charts;

namespace Preford.Reports.Pages;

/// <summary>Builds one HTML file that needs no other. It takes only plain text, and escapes all of it.</summary>
internal sealed class HtmlPage(string title)
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff }
        body { max-width: 82rem; margin: 2rem auto; padding: 0 1rem }
        h2 { margin-top: 2.5rem; border-bottom: 1px solid #ccc }
        p { max-width: 52rem }
        .row { display: flex; flex-wrap: wrap; gap: 1.5rem 2.5rem; align-items: flex-start; margin: 1.5rem 0 }
        .row > div { flex: 1 1 auto; min-width: min(36rem, 100%); overflow-x: auto }
        .row > div:has(svg) { flex-basis: 36rem }
        svg { width: 100%; height: auto }
        table { border-collapse: collapse; width: 100%; font-size: 14px; font-variant-numeric: tabular-nums }
        caption { text-align: left; font-weight: 600; padding-bottom: .4rem }
        th, td { padding: .2rem .5rem; text-align: right; border-bottom: 1px solid #e6e6e6 }
        tr > :first-child { text-align: left }
        thead th { border-bottom-color: #666; vertical-align: bottom }
        """;

    private readonly StringBuilder _body = new();

    public HtmlPage Heading(string text) => Add(Element("h2", text));

    public HtmlPage Paragraph(string text) => Add(Element("p", text));

    /// <summary>Tables side by side, as far as there is room.</summary>
    public HtmlPage Tables(params IEnumerable<Table> tables) => Row(tables.Select(Markup));

    public HtmlPage Charts(params IEnumerable<LineChart> charts) => Row(charts.Select(chart => chart.ToSvg()));

    public override string ToString() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        {Element("title", title)}
        <style>
        {Style}
        </style>
        </head>
        <body>
        {Element("h1", title)}
        {_body}</body>
        </html>

        """;

    private static string Element(string tag, string text) => $"<{tag}>{WebUtility.HtmlEncode(text)}</{tag}>";

    private static string Cells(string tag, string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => Element(tag, cell)))}</tr>\n";

    private static string Markup(Table table) =>
        $"<table>{Element("caption", table.Caption)}\n<thead>{Cells("th", table.Headers)}</thead>\n" +
        $"<tbody>{string.Concat(table.Rows.Select(row => Cells("td", row)))}</tbody></table>";

    private HtmlPage Row(IEnumerable<string> parts) =>
        Add($"<div class=\"row\">{string.Concat(parts.Select(part => $"<div>{part}</div>\n"))}</div>");

    private HtmlPage Add(string markup)
    {
        _body.Append(markup).Append('\n');
        return this;
    }
}
