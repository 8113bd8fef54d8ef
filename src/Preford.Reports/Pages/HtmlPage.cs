using System.Net;
using System.Text;
using Preford.Reports.Charts;

namespace Preford.Reports.Pages;

/// <summary>Builds one HTML file that needs no other. It takes only plain text, and escapes all of it.</summary>
internal sealed class HtmlPage(string title)
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; overflow-wrap: break-word }
        body { max-width: 76rem; margin: 2rem auto; padding: 0 1rem }
        h1, h2 { line-height: 1.2 }
        h2 { margin-top: 3rem; padding-bottom: .3rem; border-bottom: 1px solid #ccc }
        p { max-width: 52rem }
        .answer { max-width: none; padding: .9rem 1.1rem; border-left: 4px solid #0072b2; background: #eef5fa }
        .answer strong { display: block; font-size: 1.15rem; font-weight: 600 }
        .row { display: flex; flex-wrap: wrap; gap: 1.5rem 2.5rem; align-items: flex-start; margin: 1.5rem 0 }
        .row > div { flex: 1 1 auto; min-width: min(36rem, 100%); max-width: 100% }
        .row > div:has(> svg) { flex-basis: 36rem }
        svg { width: 100%; height: auto }
        .panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(21rem, 100%), 1fr)); gap: 2rem }
        .panels { margin: 1.5rem 0 }
        figure { margin: 0; min-width: 0 }
        .panels figure { max-width: 34rem }
        .panels svg { max-width: 29rem }
        figcaption { font-size: 14px; font-weight: 600; padding-bottom: .4rem }
        .legend { display: flex; flex-wrap: wrap; gap: 0 1rem; margin: 0; padding: 0; list-style: none; font-size: 14px }
        .legend li { min-width: 0 }
        .legend i { display: inline-block; width: 1.1rem; margin-right: .4rem; border-top: 3px solid; vertical-align: middle }
        pre { padding: .9rem 1.1rem; font-size: 14px; background: #f5f5f5; white-space: pre-wrap }
        .scroll { overflow-x: auto }
        table { border-collapse: collapse; width: 100%; font-size: 14px; font-variant-numeric: tabular-nums }
        table:not(:has(.whisker, th:nth-child(5))) { max-width: 42rem }
        th, td { padding: .25rem .5rem; text-align: right; border-bottom: 1px solid #e6e6e6 }
        td { white-space: nowrap }
        .text { text-align: left; white-space: normal; min-width: 5.5rem }
        thead tr > * { border-bottom-color: #666; vertical-align: bottom }
        .whisker { width: 28%; min-width: 7rem; padding-block: 0 }
        .whisker svg { display: block; height: 1.9rem }
        @media (max-width: 30rem) {
          table { font-size: 13px }
          th, td { padding-inline: .25rem }
          .whisker { min-width: 6rem; padding: 0 }
        }
        """;

    private readonly StringBuilder _body = new();

    public HtmlPage Heading(string text) => Add(Element("h2", text));

    /// <summary>The page's conclusion: one highlighted sentence, and any that qualify it.</summary>
    public HtmlPage Answer(IReadOnlyList<string> sentences) =>
        Add($"<p class=\"answer\">{Element("strong", sentences[0])} {Encode(string.Join(' ', sentences.Skip(1)))}</p>");

    public HtmlPage Paragraph(string text) => Add(Element("p", text));

    /// <summary>Text to be copied, with its lines and indents as they are.</summary>
    public HtmlPage Code(string text) => Add($"<pre>{WebUtility.HtmlEncode(Printable.Lines(text))}</pre>");

    /// <summary>Tables side by side, as far as there is room.</summary>
    public HtmlPage Tables(params IEnumerable<Table> tables) => Row(tables.Select(Markup));

    public HtmlPage Charts(params IEnumerable<LineChart> charts) => Row(charts.Select(chart => chart.ToSvg()));

    /// <summary>Small charts in a grid, which becomes one column on a phone.</summary>
    public HtmlPage Panels(params IEnumerable<LineChart> charts) =>
        Add($"<div class=\"panels\">{string.Concat(charts.Select(Panel))}</div>");

    /// <summary>A small chart, and a narrow table beside it.</summary>
    public HtmlPage Beside(LineChart chart, Table table) => Add($"<div class=\"panels\">{Panel(chart)}{Markup(table)}</div>");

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
        <main>
        {Element("h1", title)}
        {_body}</main>
        </body>
        </html>

        """;

    private static string Encode(string text) => WebUtility.HtmlEncode(Printable.Of(text));

    private static string Element(string tag, string text, string? kind = null) =>
        $"<{tag}{(kind is null ? "" : $" class=\"{kind}\"")}>{Encode(text)}</{tag}>";

    private static string Panel(LineChart chart)
    {
        var keys = chart.Series.Select((series, index) => Key(series.Name, $"border-color: {Palette.Css(Palette.Colour(index))}"))
            .Concat(chart.References.Select(level => Key(level.Name, $"border-top: 2px dashed {Palette.Css(Palette.Muted)}")));
        return $"<figure>{Element("figcaption", chart.Title)}\n{chart.ToPanel()}"
            + $"<ul class=\"legend\">{string.Concat(keys)}</ul></figure>\n";

        static string Key(string name, string style) => $"<li><i style=\"{style}\"></i>{Encode(name)}</li>";
    }

    // A wide table scrolls by itself, under a caption that stays in view. The tabindex lets a keyboard scroll it.
    private static string Markup(Table table)
    {
        string[] whiskers = Whisker.Draw(table.Whiskers?.ByRow ?? []);
        var rows = table.FullRows.Select((row, index) => Cells(table, "td", row, whiskers.ElementAtOrDefault(index)));
        return $"<figure>{Element("figcaption", table.Caption)}\n<div class=\"scroll\" tabindex=\"0\"><table>\n"
            + $"<thead>{Cells(table, "th", table.Headers, whisker: null)}</thead>\n"
            + $"<tbody>{string.Concat(rows)}</tbody></table></div></figure>";
    }

    private static string Cells(Table table, string tag, string[] texts, string? whisker)
    {
        // An empty header cell is a td, since screen readers expect text in a th.
        var cells = texts
            .Select((text, at) => Element(text == "" ? "td" : tag, text, table.TextColumns.Contains(at) ? "text" : null))
            .ToList();
        if (table.Whiskers is (int column, _))
        {
            cells.Insert(column, $"<td class=\"whisker\">{whisker}</td>");
        }

        return $"<tr>{string.Concat(cells)}</tr>\n";
    }

    private HtmlPage Row(IEnumerable<string> parts) =>
        Add($"<div class=\"row\">{string.Concat(parts.Select(part => $"<div>{part}</div>\n"))}</div>");

    private HtmlPage Add(string markup)
    {
        _body.Append(markup).Append('\n');
        return this;
    }
}
