using System.Text.RegularExpressions;
using Preford.Reports.Pages;

namespace Preford.Cli.Output;

/// <summary>Writes text and tables as GitHub's Markdown, with all markup in the text escaped.</summary>
internal static partial class Markdown
{
    public static string Text(string text) => Markup().Replace(Printable.Of(text).TrimStart(), @"\$0");

    public static string Of(Table table)
    {
        var rules = table.Headers.Select((_, column) => table.TextColumns.Contains(column) ? ":--" : "--:");
        return $"**{Text(table.Caption).TrimEnd()}**\n\n{Row(table.Headers.Select(Text))}{Row(rules)}"
            + string.Concat(table.FullRows.Select(row => Row(row.Select(Text))));
    }

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";

    // Inline markup, what turns an address into a link, and what starts a list.
    [GeneratedRegex(@"[\\`*_\[\]<>|~&$#]|:(?=//)|(?<=www)\.|^[-+](?= )|(?<=^\d+)[.)](?= )")]
    private static partial Regex Markup();
}
