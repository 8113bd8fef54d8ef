using System.Text.Json;
using System.Xml.Linq;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class ReproduceOrderingCommandTests : CommandTest
{
    [Fact]
    public void The_tables_are_printed_and_four_plots_go_into_a_new_folder()
    {
        string folder = Folder.PathOf("figures/new");

        string output = Reproduce("-o", folder).Succeeded().Output;

        Assert.Matches(@"Fig\. 8.*\s+items +greedy +scc-greedy +scc-enumerated +random +search +exact +sample\n +3 ", output);
        Assert.Equal(4, Directory.GetFiles(folder, "fig*.svg").Count(file => XElement.Load(file).Name.LocalName == "svg"));
    }

    [Fact]
    public void The_json_shows_exact_at_least_as_good_as_search_and_greedy_at_every_size()
    {
        using var json = JsonDocument.Parse(Reproduce("--json", "--seed", "7").SucceededQuietly().Output);
        var rows = json.RootElement.GetProperty("results").EnumerateArray()
            .ToLookup(row => row.GetProperty("orderer").GetString());

        Assert.Equal(30, rows["exact"].Last().GetProperty("items").GetInt32());
        Assert.Equal(rows["exact"].Select(row => Number(row, "items")), rows["search"].Select(row => Number(row, "items")));
        Assert.All(rows["exact"].Zip(rows["search"]), pair => Assert.InRange(
            Number(pair.Second, "ofTotal"), Number(pair.Second, "greedyOfTotal"), Number(pair.First, "ofTotal")));

        static double Number(JsonElement row, string name) => row.GetProperty(name).GetDouble();
    }

    [Fact]
    public void A_file_in_place_of_the_folder_is_refused() =>
        Reproduce("-o", Folder.Write("taken", "")).Refused("taken", "folder");

    [Fact]
    public void No_graphs_are_refused() => ToolRun.Of("reproduce", "ordering", "--graphs", "0").Refused("--graphs");

    [Fact]
    public void The_experiment_must_be_named() => ToolRun.Of("reproduce").Refused("preford reproduce --help");

    private static ToolRun Reproduce(params string[] flags) => ToolRun.Of(["reproduce", "ordering", "--graphs", "5", .. flags]);
}
