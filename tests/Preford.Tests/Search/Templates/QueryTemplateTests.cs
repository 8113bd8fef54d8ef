using Preford.Search.FanOut;
using Preford.Search.Templates;
using Preford.Tests.Support;

namespace Preford.Tests.Search.Templates;

public class QueryTemplateTests
{
    private static readonly SearchQuery Ada = new("Ada Lovelace", new Dictionary<string, string> { ["Place"] = "London" });

    [Theory]
    [InlineData("{name}", "Any words(Ada Lovelace)")]
    [InlineData("title:\"{name}\" {place}", "Title phrase(Ada Lovelace), Any words(London)")]
    [InlineData("+{last} title:\"home page\"", "+Any words(Lovelace), Title phrase(home page)")]
    [InlineData(" +BODY:{NAME}\tnotes ", "+Body words(Ada Lovelace), Any words(notes)")]
    [InlineData("url:index.html", "Url pieces(index.html)")]
    [InlineData("url:~*{last}*", "Url pieces(~|lovelace)")]
    [InlineData("+url:~{last} url:{name}", "+Url pieces(~lovelace), Url pieces(ada|lovelace)")]
    [InlineData(@"a\:b \{c\} url:d\*", "Any words(a:b), Any words({c}), Url pieces(d*)")]
    public void The_syntax_of_table_1_becomes_clauses(string template, string expected) =>
        Assert.Equal(expected, string.Join(", ", QueryTemplate.Parse(template).Fill(Ada.Slots)!.Select(Describe)));

    [Theory]
    [InlineData("{name} \"home", "character 8 ({name} ▶\"home)", "never closed")]
    [InlineData("a {name", "character 3", "not closed")]
    [InlineData("a {}", "character 3", "no name")]
    [InlineData("a}", "character 2", "closes no slot")]
    [InlineData("a +site:x", "character 4", "no field site")]
    [InlineData("title: a", "character 7", "nothing to search for")]
    [InlineData("a + b", "character 4", "nothing to search for")]
    [InlineData("url:*", "character 5", "nothing to search for")]
    [InlineData("ab*", "character 3", "only after url:")]
    [InlineData("\"a\"b", "character 4", "touches")]
    [InlineData("a -b", "character 3", "excluded")]
    [InlineData("a\\", "character 2", "nothing after it")]
    [InlineData("  ", "character 1", "empty")]
    public void A_wrong_template_is_refused_at_its_character(string template, string where, string what) =>
        Expect.Refusal(() => QueryTemplate.Parse(template), where, what);

    [Fact]
    public void Any_text_is_a_template_or_is_refused_clearly() => Seeded.Check(
        random =>
        {
            Exception? fault = Record.Exception(() => QueryTemplate.Parse(Syntax(random)).Fill(Ada.Slots));

            Assert.True(fault is null or InvalidInputException, fault?.ToString());
        },
        cases: 2000);

    [Fact]
    public void What_fills_a_slot_stays_text() => Seeded.Check(random =>
    {
        string typed = $"x{Syntax(random)}";

        Clause[] clauses = QueryTemplate.Parse("{query} title:\"{query}\"").Fill(new SearchQuery(typed).Slots)!;

        Assert.Equal([new Clause.Words(Field.Any, false, typed), new Clause.Phrase(Field.Title, false, typed)], clauses);
    });

    [Theory]
    [InlineData("{name} {missing}", "Ada")]
    [InlineData("{name} page", " ")]
    [InlineData("{name} page", "?!")]
    public void A_template_with_an_empty_slot_abstains(string template, string typed) =>
        Assert.Null(QueryTemplate.Parse(template).Fill(new SearchQuery(typed).Slots));

    private static string Syntax(Random random) => string.Concat(Seeded.Many(
        random.Next(8), _ => random.Pick("+", "-", "\"", "*", "\\", "{", "}", "{name}", "title:", "url:", ":", " ", "a")));

    private static string Describe(Clause clause) => $"{(clause.IsRequired ? "+" : "")}{clause.Field} " + clause switch
    {
        Clause.Words words => $"words({words.Text})",
        Clause.Phrase phrase => $"phrase({phrase.Text})",
        _ => $"pieces({string.Join('|', ((Clause.UrlPattern)clause).Pieces)})",
    };
}
