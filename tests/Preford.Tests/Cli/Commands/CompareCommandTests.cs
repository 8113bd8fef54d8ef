using System.Text.Json;
using AngleSharp.Html.Parser;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class CompareCommandTests : CommandTest
{
    [Fact]
    public void Means_and_losses_are_those_of_eval()
    {
        ToolRun eval = ToolRun.Of("eval", Repository.SampleRuns, "--qrels", Repository.SampleQrels, "--per-query", "--json");
        var runs = eval.Json("runs").EnumerateArray().ToDictionary(run => Text(run, "run"));
        JsonElement baseline = runs["keyword"].GetProperty("perQuery");
        var worst = runs["vector"].GetProperty("perQuery").EnumerateObject()
            .Select(query => (query.Name, Loss: Map(query.Value) - Map(baseline.GetProperty(query.Name))))
            .OrderBy(query => query.Loss).Take(4);

        ToolRun compare = Sample("-m", "map,ndcg@10", "--losses", "4", "--json");

        Assert.Equal(3, compare.Json("runs").GetArrayLength());
        Assert.All(compare.Json("runs").EnumerateArray(), run =>
            Assert.Equal(Map(runs[Text(run, "run")].GetProperty("metrics")), Map(run.GetProperty("metrics"))));
        Assert.Equal(
            worst,
            compare.Json("comparisons")[0].GetProperty("losses").EnumerateArray()
                .Select(loss => (Text(loss, "query"), loss.GetProperty("difference").GetDouble())));

        static double Map(JsonElement metrics) => metrics.GetProperty("map").GetDouble();
    }

    [Fact]
    public void The_baseline_is_the_first_run_given_unless_one_is_named()
    {
        string[] line = ["compare", SampleRun("vector"), SampleRun("title"), "--qrels", Repository.SampleQrels, "--json"];

        Assert.Equal("vector", ToolRun.Of(line).Json("baseline").GetString());
        Assert.Equal("title", ToolRun.Of([.. line, "--baseline", "title"]).Json("baseline").GetString());
        Assert.Equal("title", ToolRun.Of([.. line, "--baseline", SampleRun("title")]).Json("baseline").GetString());
    }

    [Fact]
    public void A_file_of_several_rankers_stands_for_its_first_by_name()
    {
        string several = Folder.Write("a.csv", "query,item,score,ranker\n1,x,1,z\n1,x,1,m\n");
        string[] line = ["--qrels", Qrels("1 x 1"), "--json"];
        string single = Run("a", "1 x 1");

        Assert.Equal("m", ToolRun.Of(["compare", several, single, .. line]).Json("baseline").GetString());
        Assert.Equal("m", ToolRun.Of(["compare", single, several, "--baseline", several, .. line]).Json("baseline").GetString());
    }

    [Fact]
    public void A_baseline_that_only_shares_its_name_with_a_run_is_refused() =>
        Sample("--baseline", Run("title", "1 x 1")).Refused("--baseline", "Give one of the runs");

    [Theory]
    [InlineData("--json", 2)]
    [InlineData("--all-pairs", 3)]
    public void The_least_p_value_is_multiplied_by_the_number_of_comparisons(string flag, int count)
    {
        JsonElement[] comparisons = [.. Sample("--as", "json", flag).Json("comparisons").EnumerateArray()];
        JsonElement least = comparisons.MinBy(one => one.GetProperty("p").GetDouble());

        Assert.Equal(count, comparisons.Length);
        Assert.Equal(count, least.GetProperty("correctedP").GetDouble() / least.GetProperty("p").GetDouble(), 1e-9);
    }

    [Theory]
    [InlineData("1 x 1,2 x 1", "1 x 1,2 x 1", "b has the same nDCG@10 as a on each of 2 queries.")]
    [InlineData("1 x 1", "1 y 1", "b is at -1.0000 nDCG@10 against a, but one query cannot tell that from noise.")]
    [InlineData("1 x 1,2 x 1", "1 y 1,2 y 1", "b is within noise of a, at -1.0000")]
    [InlineData("1 x 1", null, "a has 1.0000 nDCG@10 on 1 query.")]
    public void Too_little_to_test_gets_a_plain_answer_under_every_test(string a, string? b, string answer)
    {
        string[] runs = b is null ? [Run("a", a.Split(','))] : [Run("a", a.Split(',')), Run("b", b.Split(','))];
        string page = Folder.PathOf("page.html");
        foreach (string test in new[] { "t", "randomization", "sign", "tukey" })
        {
            string[] line = ["compare", .. runs, "--qrels", Qrels(a.Split(',')), "--test", test];
            string text = ToolRun.Of([.. line, "--report", page]).Succeeded().Output;

            Assert.StartsWith(answer, text);
            Assert.DoesNotContain("NaN", text + File.ReadAllText(page) + ToolRun.Of([.. line, "--json"]).Succeeded().Output);
        }
    }

    [Fact]
    public void Names_and_ids_stay_text_in_every_form()
    {
        string[] queries = ["<i>%| x 1", "2 x 1"];
        string page = Folder.PathOf("page.html");
        string[] line = ["compare", Run("a_&", queries), Run("b", "2 x 1"), "--qrels", Qrels(queries), "--report", page, "--as"];

        Assert.Contains(@"<i>%| (1.0000)", ToolRun.Of([.. line, "table"]).Succeeded().Output);
        Assert.Contains(@"\<i\>%\| (1.0000)", ToolRun.Of([.. line, "markdown"]).Succeeded().Output);
        Assert.StartsWith(@"b is within noise of a\_\&,", ToolRun.Of([.. line, "latex"]).Succeeded().Output);
        Assert.Equal("<i>%|", Text(ToolRun.Of([.. line, "json"]).Json("comparisons")[0].GetProperty("losses")[0], "query"));
        using var html = new HtmlParser().ParseDocument(File.ReadAllText(page));
        Assert.Contains(html.QuerySelectorAll("td"), cell => cell.TextContent.StartsWith("<i>%|", StringComparison.Ordinal));
    }

    [Fact]
    public void The_result_can_go_to_a_file()
    {
        string path = Folder.PathOf("table.md");

        Assert.Equal("", Sample("--as", "markdown", "-o", path).SucceededQuietly().Output);
        Assert.Equal(Sample("--as", "markdown").Output, File.ReadAllText(path));
    }

    [Fact]
    public void Draws_too_few_for_any_verdict_get_a_warning() =>
        Sample("--test", "randomization", "--draws", "30").Warned("--draws is 30", "too few");

    [Theory]
    [InlineData("--baseline best", "keyword, title, vector")]
    [InlineData("--test anova", "t, randomization, sign, tukey")]
    [InlineData("--seed 1", "without --test randomization")]
    [InlineData("--as latex --json", "--json cannot be used")]
    [InlineData("--alpha 5", "--alpha is \"5\"")]
    [InlineData("--report -", "Give a file's name")]
    [InlineData("--report same.html -o same.html", "a file of its own")]
    public void A_wrong_flag_is_refused(string flags, string phrase) => Sample(flags.Split(' ')).Refused(phrase);

    [Fact]
    public void The_path_of_the_page_is_checked_before_any_input_is_read()
    {
        string qrels = Qrels("1 x 1");

        ToolRun.Of("compare", "absent.run", "--qrels", qrels, "--report", Folder.PathOf("no/page.html")).Refused("page.html");
        ToolRun.Of("compare", "absent.run", "--qrels", qrels, "--report", qrels).Refused("also an input");
    }

    private static string Text(JsonElement element, string name) => element.GetProperty(name).GetString()!;

    private static ToolRun Sample(params string[] flags) =>
        ToolRun.Of(["compare", Repository.SampleRuns, "--qrels", Repository.SampleQrels, .. flags]);
}
