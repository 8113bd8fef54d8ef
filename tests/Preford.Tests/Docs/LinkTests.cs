using System.Text.RegularExpressions;
using Preford.Tests.Support;

namespace Preford.Tests.Docs;

public sealed partial class LinkTests
{
    public static TheoryData<string> Pages => [.. Page.All, .. ReadmesIn("samples"), .. ReadmesIn("src")];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_relative_link_and_anchor_resolves(string page) => Assert.All(
        Link().Matches(Page.Prose(page)),
        link =>
        {
            string path = link.Groups["path"].Value, anchor = link.Groups["anchor"].Value;
            string target = path == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, path);

            Assert.True(Path.Exists(Repository.PathOf(target)), $"There is no {target}.");
            Assert.True(anchor == "" || Anchors(target).Contains(anchor), $"{target} has no heading for #{anchor}.");
        });

    [Fact]
    public void The_search_for_links_finds_those_of_the_README() =>
        Assert.Contains("docs/serve.md", Link().Matches(Page.Prose("README.md")).Select(link => link.Groups["path"].Value));

    [Fact]
    public void The_README_lists_every_page() =>
        Assert.All(Page.All.Except(["README.md"]), page => Assert.Contains($"]({page})", Page.Prose("README.md")));

    private static IEnumerable<string> ReadmesIn(string folder) =>
        Directory.GetFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories)
            .Where(path => Path.GetFileName(path) == "README.md")
            .Select(path => Path.GetRelativePath(Repository.Root, path));

    /// <summary>The anchors that GitHub makes of a page's headings.</summary>
    private static IEnumerable<string> Anchors(string page) => Heading().Matches(Page.Prose(page))
        .Select(heading => string.Concat(Punctuation().Replace(heading.Groups[1].Value, "").Select(char.ToLowerInvariant)))
        .Select(words => words.Replace(' ', '-'));

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();
}
