using System.Text.RegularExpressions;
using Preford.Formats.Files;

namespace Preford.Search.Documents;

/// <summary>Reads a Markdown file as the page that it renders to.</summary>
internal static partial class MarkdownReader
{
    /// <summary>YAML between lines of hyphens, or TOML between lines of plus signs.</summary>
    [GeneratedRegex(@"\A(---|\+\+\+)[ \t]*\n(?!\n)(?s:.*?)^(?:\1|\.\.\.)[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex FrontMatter { get; }

    /// <summary>A title that is quoted, bare, or folded onto the indented lines below its key.</summary>
    [GeneratedRegex(
        """^title[ \t]*[:=][ \t]*(?:"(?<text>.+)"|'(?<text>.+)'|[>|]?[-+]?(?:\n[ \t]+(?<text>.+))+|(?<text>[^\s"'].*))""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Title { get; }

    public static DocumentText Read(string path)
    {
        string text = InputFile.ReadText(path, DocumentLimits.Bytes).ReplaceLineEndings("\n");
        Match frontMatter = FrontMatter.Match(text);
        var budget = new ParseBudget(path, text.Length, TimeProvider.System);
        DocumentText page = HtmlText.Of(BoundedMarkdown.ToHtml(text[frontMatter.Length..], budget), budget);
        string title = string.Join(' ', Title.Match(frontMatter.Value).Groups["text"].Captures.Select(line => line.Value.Trim()));
        return title.Length > 0 ? page with { Title = title } : page;
    }
}
