namespace Preford.Tests.Search.Documents;

public sealed class MarkdownReaderTests : FolderTest
{
    [Theory]
    [InlineData("---\r\ntags: x\r\ntitle: \"A: b\"\r\n---\r\n# Heading", "A: b", "Heading")]
    [InlineData("---\ntitle: >-\n  Two\n  lines\ntags: x\n---\nText", "Two lines", "Text")]
    [InlineData("+++\ntitle = 'Toml'\n+++\nText", "Toml", "Text")]
    [InlineData("---\ntags: x\n---\n## The `first`\n# Second", "The first", "The first\n\nSecond")]
    [InlineData("```sh\n# comment\n```\nUnderlined\n===", "Underlined", "# comment\n\nUnderlined")]
    [InlineData("---\n\nBetween rules\n\n---\nText", "page.md", "Between rules\nText")]
    public void The_title_is_from_the_front_matter_or_the_first_heading(string markdown, string title, string body) =>
        Assert.Equal(new("page.md", title, "page.md", body), ReadOne("page.md", markdown));

    [Fact]
    public void Markup_is_stripped_and_code_is_kept() => Assert.Equal(
        "bold link\nList<T> pg_dump\na b\n1 2",
        ReadOne("page.md", "- **bold** [link](other.md)\n- `List<T>` pg_dump\n\n|a|b|\n|-|-|\n|1|2|\n").Body);

    [Fact]
    public void A_long_table_with_emphasis_is_read()
    {
        var rows = Enumerable.Range(1, 3_000).Select(row => $"| **f{row}** | [string](t.md) | _opt_ |\n");

        Assert.Contains("f3000", ReadOne("table.md", $"|a|b|c|\n|-|-|-|\n{string.Concat(rows)}").Body);
    }

    [Fact]
    public void Markdown_that_is_nested_too_deeply_is_named_and_skipped()
    {
        Folder.Write("deep.md", new string('>', 2_000) + " text");

        Assert.Empty(Read());
        ExpectWarning("deep.md", "nested too deeply");
    }
}
