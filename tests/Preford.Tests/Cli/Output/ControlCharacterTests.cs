using System.Text.Json;
using System.Text.Json.Nodes;
using Preford.Formats;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Output;

public sealed class ControlCharacterTests : CommandTest
{
    private const string Odd = "\u001b\n\u0085\u202e\u2067";
    private const string Spelt = @"\x1b\x0a\x85\u202e\u2067";

    [Theory]
    [InlineData("eval", "--per-query")]
    [InlineData("compare", "--as", "table")]
    [InlineData("compare", "--as", "markdown")]
    [InlineData("compare", "--as", "latex")]
    [InlineData("learn", "--learner", "additive")]
    [InlineData("learn", "--learner", "weights")]
    [InlineData("learn", "--method", "wsum")]
    public void Controls_in_names_are_spelt_out_in_text_and_on_pages(string command, params string[] flags)
    {
        string page = Folder.PathOf("page.html");
        string[] report = command == "eval" ? [] : ["--report", page];

        ToolRun run = ToolRun.Of([command, .. Inputs(), .. flags, .. report]).Succeeded();

        Assert.All([run.Output, run.Error, .. report.Skip(1).Select(File.ReadAllText)], (string text) =>
        {
            Assert.Contains("u202e", text);
            Assert.DoesNotContain(text, c => c != '\n' && Odd.Contains(c));
            Assert.Equal(text.Split("x1b").Length, text.Split("x0a").Length);
        });
    }

    [Fact]
    public void Json_escapes_controls_and_so_keeps_the_names()
    {
        string json = ToolRun.Of(["eval", .. Inputs(), "--json"]).Succeeded().Output;

        Assert.DoesNotContain(json, c => c != '\n' && Odd.Contains(c));
        Assert.Contains($"sharp{Odd}", JsonNode.Parse(json)!["runs"]!.AsArray().Select(run => (string?)run!["run"]));
    }

    [Fact]
    public void The_librarys_errors_spell_out_controls() =>
        Assert.Contains(Spelt, Assert.Throws<InvalidInputException>(
            () => RunFiles.Read(Folder.PathOf(Odd), cancellation: TestContext.Current.CancellationToken)).Message);

    [Fact]
    public void Letters_of_any_script_and_joiners_stay_as_they_are() =>
        Assert.Equal("שלום 日本 می\u200cروم", Printable.Of("שלום 日本 می\u200cروم"));

    /// <summary>Two rankers that disagree on twelve queries, and judgments of one more query.</summary>
    private string[] Inputs()
    {
        var entries =
            from query in Enumerable.Range(0, 12)
            from ranker in (string[])["sharp", "blunt"]
            from item in Enumerable.Range(0, 3)
            let score = (item + query + (ranker == "sharp" && query > 1 ? -query : 0)) % 3
            select new { query = $"q{query}{Odd}", item = $"d{item}", score, ranker = ranker + Odd };
        var grades = Enumerable.Range(0, 13).Select(query => new { query = $"q{query}{Odd}", item = "d2", grade = 1 });
        return [Write("runs.jsonl", entries), "--qrels", Write("qrels.jsonl", grades)];
    }

    private string Write<T>(string name, IEnumerable<T> records) =>
        Folder.Write(name, string.Concat(records.Select(record => JsonSerializer.Serialize(record) + "\n")));
}
