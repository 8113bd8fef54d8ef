using Preford.Search.Vectors;
using Preford.Tests.Support;

namespace Preford.Tests.Search.Vectors;

public sealed class PassagesTests
{
    [Fact]
    public void A_body_that_fits_is_one_passage() => Assert.Equal(["One\n\nTwo"], Split(" One\n\nTwo\n"));

    [Fact]
    public void Each_heading_starts_a_passage_unless_a_section_is_tiny()
    {
        string[] sections = [$"Title\n\nFirst\n{Sentences(10)}", $"Second\n{Sentences(10)}", $"Third\n{Sentences(10)}\n\nEnd"];

        Assert.Equal(sections, Split(string.Join("\n\n", sections)));
    }

    [Fact]
    public void A_long_section_is_split_between_its_paragraphs() => Assert.Equal(
        [$"Heading\n{Sentences(18)}", Sentences(18)], Split($"Heading\n{Sentences(18)}\n{Sentences(18)}"));

    [Fact]
    public void A_long_paragraph_is_split_evenly_between_its_sentences() =>
        Assert.Equal([Sentences(15), Sentences(15)], Split(Sentences(30)));

    [Fact]
    public void A_passage_of_Chinese_has_a_quarter_of_the_characters() => Assert.All(
        Split(string.Concat(Enumerable.Repeat("数据库保存记录。", 200))), passage => Assert.InRange(passage.Length, 100, 280));

    [Fact]
    public void Passages_hold_all_the_text_once_and_none_is_too_long() => Seeded.Check(random =>
    {
        string[] pieces = [.. Seeded.Many(3, _ => random.Pick(" ", "\n", "\n\n", "\r\n\r\n", ". ", "🙂", "数")), "a", "word"];
        string body = string.Concat(Seeded.Many(random.Next(4_000), _ => random.Pick(pieces)));

        string[] passages = Split(body);

        Assert.Equal(body.Where(c => !char.IsWhiteSpace(c)), string.Concat(passages).Where(c => !char.IsWhiteSpace(c)));
        Assert.All(passages, passage => Assert.InRange(passage.Length, 0, Passages.Longest));
        Assert.DoesNotContain(passages, passage => passage is [var first, ..] && char.IsLowSurrogate(first));
    });

    [Theory]
    [InlineData("Pools", "They keep sockets.", "Pools\nThey keep sockets.")]
    [InlineData("Pools", "Pools\nThey keep sockets.", "Pools\nThey keep sockets.")]
    [InlineData("Pools", "", "Pools")]
    public void A_passage_is_embedded_with_its_title_once(string title, string body, string text) =>
        Assert.Equal(text, Passages.TextOf(new("id", title, "url", body), Passages.Of(body)[0]));

    private static string Sentences(int count) =>
        string.Join(' ', Enumerable.Repeat("This sentence has just forty characters.", count));

    private static string[] Split(string body) => [.. Passages.Of(body).Select(passage => body[passage])];
}
