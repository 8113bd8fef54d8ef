using System.Text.Json;
using AngleSharp.Html.Parser;
using Preford.Tests.Reproduction.Manuals;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class ReproduceMetasearchCommandTests : CommandTest
{
    [Fact]
    public void The_tables_are_printed_and_the_page_holds_its_plots_and_needs_no_other_file()
    {
        string output = Reproduce("-o", Folder.PathOf("out")).Succeeded().Output;

        using var page = new HtmlParser().ParseDocument(File.ReadAllText(Folder.PathOf("out/metasearch.html")));
        Assert.Contains("Python: 13 pages, 5 of 5 queries answered", output);
        Assert.Contains("PostgreSQL: 7 pages, 2 of 2 queries answered", output);
        Assert.Equal(4, page.QuerySelectorAll("svg").Length);
        Assert.Empty(page.QuerySelectorAll("[src], [href]"));
        Assert.DoesNotContain("NaN", page.Body!.TextContent);
    }

    [Fact]
    public void Learn_reads_the_runs_and_judgments_that_are_written()
    {
        JsonElement python = Reproduce("--json", "-o", Folder.PathOf("out")).Json("domains")[0];

        var learn =
            ToolRun.Of("learn", Folder.PathOf("out/python/runs"), "--qrels", Folder.PathOf("out/python/qrels.txt"), "--json");

        Assert.Equal(python.GetProperty("queries").GetInt32(), learn.Number("queries"));
        Assert.Equal(
            python.GetProperty("templates").GetArrayLength(), Directory.GetFiles(Folder.PathOf("out/python/runs")).Length);
    }

    [Fact]
    public void A_second_run_gives_the_same_figures() =>
        Assert.Equal(Reproduce("--json").SucceededQuietly().Output, Reproduce("--json").Output);

    [Fact]
    public void A_missing_manual_is_refused_with_the_package_to_install() =>
        ToolRun.Of("reproduce", "metasearch", "--python", TinyManuals.Python(Folder), "--postgres", Folder.PathOf("none"))
            .Refused("bookindex.html", "apt-get install postgresql-doc-15");

    [Fact]
    public void A_manual_without_queries_is_refused()
    {
        Folder.Write("bare/page.html", "<p>Text</p>");
        Folder.Write("bare/bookindex.html", "<p>No entries</p>");

        ToolRun.Of("reproduce", "metasearch", "--python", TinyManuals.Python(Folder), "--postgres", Folder.PathOf("bare"))
            .Refused("bare", "fewer than two pages");
    }

    [Fact]
    public void A_file_in_place_of_the_folder_is_refused() =>
        Reproduce("-o", Folder.Write("taken", "")).Refused("taken", "folder");

    private ToolRun Reproduce(params string[] flags) => ToolRun.Of(
    [
        "reproduce", "metasearch", "--python", TinyManuals.Python(Folder), "--postgres", TinyManuals.Postgres(Folder), .. flags,
    ]);
}
