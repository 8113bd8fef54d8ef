using System.Text.RegularExpressions;
using Preford.Reports.Pages;

namespace Preford.Cli.Output;

/// <summary>Writes text and tables as LaTeX, with every special character escaped. Tables need booktabs.</summary>
internal static partial class Latex
{
    public static string Text(string text) => Special().Replace(Printable.Of(text), match => match.Value switch
    {
        @"\" => @"\textbackslash{}",
        "~" => @"\textasciitilde{}",
        "^" => @"\textasciicircum{}",
        "<" => @"\textless{}",
        ">" => @"\textgreater{}",
        "|" => @"\textbar{}",
        "`" => @"\textasciigrave{}",

        // Unbraced, hyphens would join into a dash, and [ or * would be read as an argument of the \\ before them.
        "-" => "-{}",
        "[" or "]" or "*" => $"{{{match.Value}}}",
        _ => $@"\{match.Value}",
    });

    public static string Of(Table table)
    {
        string columns = string.Concat(table.Headers.Select((_, column) => table.TextColumns.Contains(column) ? 'l' : 'r'));
        return $$"""
            \begin{table}[ht]
            \centering
            \caption{{{Text(table.Caption)}}}
            \begin{tabular}{{{columns}}}
            \toprule
            {{Row(table.Headers.Select(Text))}}\midrule
            {{string.Concat(table.FullRows.Select(row => Row(row.Select(Cell))))}}\bottomrule
            \end{tabular}
            \end{table}

            """.ReplaceLineEndings("\n");

        string Cell(string cell, int column) =>
            table.TextColumns.Contains(column) ? Text(cell) : Text(cell).Replace("-", "$-$", StringComparison.Ordinal);
    }

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + " \\\\\n";

    [GeneratedRegex(@"[\\~^<>|`\[\]*{}$&#_%]|-(?=-)")]
    private static partial Regex Special();
}
