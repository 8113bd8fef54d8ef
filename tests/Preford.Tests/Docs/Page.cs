using System.Text.RegularExpressions;
using Preford.Tests.Support;

namespace Preford.Tests.Docs;

/// <summary>Reads the pages of the manual.</summary>
internal static partial class Page
{
    /// <summary>Each page's path from the repository's root.</summary>
    public static string[] All =>
        ["README.md", .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}")];

    /// <summary>The fenced blocks of a page, in order.</summary>
    public static (string Language, string Text)[] Blocks(string page) =>
    [
        .. Fence().Matches(File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n"))
            .Select(match => (match.Groups["language"].Value, match.Groups["text"].Value)),
    ];

    [GeneratedRegex(@"^```(?<language>\w*)\n(?<text>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
