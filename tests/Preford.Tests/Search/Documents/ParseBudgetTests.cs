using Microsoft.Extensions.Time.Testing;
using Preford.Search.Documents;

namespace Preford.Tests.Search.Documents;

public sealed class ParseBudgetTests : FolderTest
{
    private const string Slow = "would take too long", Large = "would take too much memory", Deep = "nested too deeply";

    private static readonly Dictionary<string, (Func<string> Text, string Reason)> Costly = new()
    {
        ["padded-table.md"] = (() => $"{Times("|a", 1_500)}|\n{Times("|-", 1_500)}|\n{Times("|x\n", 1_500)}", Large),
        ["table-in-emphasis.md"] = (() => $"*a|b\n-|-\n{Times("a|b\n", 30_000)}", Slow),
        ["tables-below-text.md"] = (() => Times("a\n|b|\n|-|\n\n", 50_000), Slow),
        ["alignment-marks.md"] = (() => $"a|b\n{Times(":|", 50_000)}", Slow),
        ["open-links.md"] = (() => Times("[a](", 30_000), Slow),
        ["open-comments.md"] = (() => $"a {Times("<!--", 50_000)}", Slow),
        ["open-code.md"] = (() => $"a {Times(i => $"{new string('`', i)} ", 1_000)}", Slow),
        ["long-link-used-often.md"] = (() => $"[a]: /{new string('x', 50_000)}\n\n{Times("[a] ", 5_000)}", Large),
        ["definitions.md"] = (() => Times(i => $"[a{i}]: b\n", 100_000), Slow),
        ["footnotes.md"] = (() => Times(i => $"[^{i}]: b\n", 100_000), Slow),
        ["list-on-one-line.md"] = (() => $"{Times("- ", 50_000)}a", Deep),
        ["indented-list.md"] = (() => Times(i => $"{new string(' ', 2 * i)}- a\n", 1_000), Deep),
        ["blank-lines-in-a-list.md"] = (() => $"{Times("- ", 60)}a{new string('\n', 1_000_000)}", Slow),
        ["attributes.html"] = (() => $"<p {Times("role ", 50_000)}>", Slow),
        ["reopened-tags.html"] = (() => $"<p>{Times(i => $"<b class={i}>", 400)}{Times("<p>x", 5_000)}", Large),

        // Either bound may come first: until the parser's code is optimised, its search of the open elements allocates.
        ["stray-end-tags.html"] = (() => Times("<span>", 480) + Times("</x>", 500_000), "would take too"),
    };

    public static TheoryData<string> CostlyNames => [.. Costly.Keys];

    [Theory]
    [MemberData(nameof(CostlyNames))]
    public void Markup_that_costs_far_more_than_its_size_is_named_and_skipped(string name)
    {
        Folder.Write(name, Costly[name].Text());

        Assert.Equal("text", ReadOne("plain.txt", "text").Body);
        ExpectWarning(name, Costly[name].Reason);
    }

    [Theory]
    [InlineData("page.md", "", "## Part\n\nA *plain* [link](a.md) < `code`\n\n", "\nPart\nA plain link < code", 10_000)]
    [InlineData("page.md", "|||\n|-|-|\n", "| [a](a.md) | `b` <br> |\n", "a b", 10_000)]
    [InlineData("page.md", "|||\n|-|-|\n", "| **a** | b |\n", "a b", 2_000)]
    [InlineData("page.html", "<table>", "<tr><td class=n>1<td><a href=x>a</a>", "1 a", 20_000)]
    public void A_large_document_of_ordinary_markup_is_read_whole(
        string name, string start, string part, string text, int count) => Assert.Equal(
        string.Join('\n', Enumerable.Repeat(text, count)).TrimStart(), ReadOne(name, start + Times(part, count)).Body);

    [Fact]
    public void The_clock_stops_work_that_is_not_counted_but_forgives_a_pause()
    {
        var clock = new FakeTimeProvider();
        var budget = new ParseBudget("page.md", length: 0, clock);

        Pass(TimeSpan.FromHours(1));
        Pass(TimeSpan.FromSeconds(1), times: 19);

        Assert.Contains(Slow, Assert.Throws<InvalidInputException>(() => Pass(TimeSpan.FromSeconds(1))).Message);

        void Pass(TimeSpan time, int times = 1)
        {
            for (int i = 0; i < times; i++)
            {
                clock.Advance(time);
                budget.Spend();
            }
        }
    }

    private static string Times(string text, int count) => Times(_ => text, count);

    private static string Times(Func<int, string> text, int count) => string.Concat(Enumerable.Range(0, count).Select(text));
}
