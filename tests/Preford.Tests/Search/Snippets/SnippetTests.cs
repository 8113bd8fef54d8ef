using System.Text;
using Preford.Search.Snippets;
using Preford.Search.Text;
using Preford.Tests.Support;

namespace Preford.Tests.Search.Snippets;

public class SnippetTests
{
    private static readonly string Filler = string.Concat(Enumerable.Repeat("other words ", 40));

    [Fact]
    public void The_passage_with_the_most_query_words_is_shown()
    {
        string snippet = Snippet.Of($"pool {Filler} a Connection\n\npool is shared {Filler}", "connection pool");

        Assert.Matches("^… (other|words) .* a Connection pool is shared .* (other|words) …$", snippet);
    }

    [Theory]
    [InlineData("connected", "Connections")]
    [InlineData("fenêtre", "fene\u0302tre")]
    [InlineData("header", "parseHeader")]
    [InlineData("数据库", "存在数据库里")]
    public void A_word_is_found_as_the_index_finds_it(string query, string word) =>
        Assert.Contains(word, Snippet.Of($"{Filler} {word} {Filler}", query, Language.Named("english")));

    [Theory]
    [InlineData("kitten food", "Cats purr. …")]
    [InlineData("food", "Dog food.")]
    public void The_best_passage_is_shown_unless_only_another_holds_the_whole_query(string query, string end)
    {
        string body = $"{Filler} Cats purr. {Filler} Dog food.";
        int start = body.IndexOf("Cats", StringComparison.Ordinal);

        Assert.EndsWith(end, Snippet.Of(body, query, passage: start..(start + 10)));
    }

    [Fact]
    public void Without_a_match_the_start_is_shown() => Assert.Equal("Short text.", Snippet.Of(" Short\ttext. ", "absent"));

    [Fact]
    public void A_snippet_is_short_and_valid_text() => Seeded.Check(random =>
    {
        string body = string.Concat(Seeded.Many(random.Next(300), _ => random.Pick("😀", "😀", "a", "b", random.Pick(" ", "字"))));

        string snippet = Snippet.Of(body, random.Pick("a", "b a", ""));

        Assert.InRange(snippet.Length, string.IsNullOrWhiteSpace(body) ? 0 : 1, 164);
        Assert.DoesNotContain(Rune.ReplacementChar, snippet.EnumerateRunes());
    });
}
