using System.Diagnostics;
using System.Text.Json;
using Preford.Tests.Search.Engines.OpenSearch;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Cli;

public sealed class HybridSearchCommandTests : CommandTest
{
    private static string Notes => Repository.PathOf("samples/notes");

    private string Index => Folder.PathOf("index");

    [Fact]
    public void The_snippet_of_a_long_page_is_its_passage_that_is_nearest_in_meaning()
    {
        string[] topics =
            ["Boil the pasta in salted water.", "Cats purr and sleep in the sun.", "Change a flat tyre with a jack."];
        Folder.Write("docs/all.md", string.Concat(
            topics.Select(topic => $"## Part\n{string.Concat(Enumerable.Repeat($"{topic} ", 20))}\n")));
        Folder.Write("docs/code.md", "# Faults\nE4711 is raised on shutdown.");
        Assert.Equal(4, ToolRun.Of("index", "--embed", Folder.PathOf("docs"), "-o", Index, "--json").Number("passages"));

        JsonElement hit = ToolRun.Of("search", Index, "kitten", "--json").Json("items")[0];

        Assert.StartsWith("… Part Cats purr", hit.GetProperty("snippet").GetString());
        Assert.Equal("code.md", ToolRun.Of("search", Index, "E4711", "--json").Json("items")[0].GetProperty("id").GetString());
    }

    [Fact]
    public void A_model_gets_the_rankers_that_it_names_and_the_fused_run_is_that_of_fuse()
    {
        ToolRun.Of("index", Notes, "-o", Index, "--embed").Succeeded();
        string queries = Folder.Write("queries.tsv", "q1\tconnection pool\nq2\tslow server\n");
        string model = Folder.PathOf("model.json");
        string runs = Folder.PathOf("runs"), fused = Folder.PathOf("fused.run");
        ToolRun.Of("search", Index, "--queries", queries, "-o", runs).Succeeded();
        string[] two = [$"{runs}/stemmed.run", $"{runs}/vector.run"];
        string qrels = Qrels("q1 connection-pool.md 1", "q2 retries.md 1");
        ToolRun.Of(["learn", .. two, "--qrels", qrels, "--folds", "0", "-o", model]).Succeeded();

        ToolRun.Of("search", Index, "--queries", queries, "--fused", fused, "--model", model, "--top", "3").SucceededQuietly();

        Assert.Equal(9, Directory.GetFiles(runs).Length);
        Assert.Equal(ToolRun.Of(["fuse", .. two, "--model", model, "--top", "3"]).Output, File.ReadAllText(fused));
        string found = ToolRun.Of("search", Index, "sockets", "--model", model).SucceededQuietly().Output;
        Assert.Contains("found by stemmed #1, vector #1\n", found);
        ToolRun.Of("index", Notes, "-o", Folder.PathOf("plain")).Succeeded();
        ToolRun.Of("search", Folder.PathOf("plain"), "pool", "--model", model).Refused("no vectors", "--embed");
    }

    [Fact]
    public void An_index_that_is_made_again_keeps_its_language_and_its_vectors()
    {
        Folder.Write("docs/a.txt", "Die Häuser");
        ToolRun.Of("index", Folder.PathOf("docs"), "-o", Index, "--language", "de", "--embed").Succeeded();

        ToolRun again = ToolRun.Of("index", Folder.PathOf("docs"), "-o", Index).SucceededQuietly();

        Assert.StartsWith("Indexed 1 document in 1 passage, of which 0 had to be embedded.", again.Output);
        Assert.Contains("stemmed #1, vector #1", ToolRun.Of("search", Index, "Haus").Output);
    }

    // The tool's own process has no cultures, which these stemmers ask for.
    [Theory]
    [InlineData("tr", "IŞIKLAR", "ışık")]
    [InlineData("el", "ΟΔΟΙ", "οδός")]
    [InlineData("ga", "nAthair", "athair")]
    public async Task Stemmers_that_name_a_culture_work_in_the_tool(string language, string text, string query)
    {
        Folder.Write("docs/a.txt", text);
        using var tool = new ToolProcess(Folder.Root, "index", "docs", "-o", Index, "--language", language);

        (await tool.Finished()).SucceededQuietly();

        Assert.Contains("stemmed #1", ToolRun.Of("search", Index, query).Output);
    }

    [Fact]
    public void An_index_on_OpenSearch_that_is_made_again_keeps_its_language()
    {
        using var node = new NodeIndex();
        Folder.Write("docs/a.txt", "Die Häuser");
        ToolRun.Of("index", Folder.PathOf("docs"), "-o", node.Url, "--language", "de").Succeeded();

        ToolRun.Of("index", Folder.PathOf("docs"), "-o", node.Url).Succeeded();

        Assert.Contains("stemmed #1", ToolRun.Of("search", node.Url, "Haus").Output);
    }

    [Fact]
    public void Flags_that_cannot_work_are_refused()
    {
        ToolRun.Of("index", Notes, "-o", "http://127.0.0.1:9/notes", "--embed").Refused("--embed cannot be used with OpenSearch");
        ToolRun.Of("index", Notes, "-o", Index, "--embed", "gone").Refused("gone: there is no such folder");
        ToolRun.Of("index", Notes, "-o", Index, "--embed-model", "small").Refused("without an address");
        ToolRun.Of("index", Notes, "-o", Index, "--language", "elvish").Refused("\"elvish\"", "english");
        ToolRun.Of("index", "--embed", Path.GetDirectoryName(Folder.Write("m/model.onnx", ""))!, "-o", Index).Refused(
            "No folder");
        Assert.False(Path.Exists(Index));
        ToolRun.Of("index", Notes, "-o", Index).Succeeded();
        Folder.Write("index/vectors-pending", "");
        ToolRun.Of("index", Notes, "-o", Index).Warned("was stopped", "--embed");
        ToolRun.Of("search", Index, "pool", "--embed", Notes).Refused("no ranker searches vectors");
        ToolRun.Of("search", Index, "pool", "--fused", "fused.run").Refused("without --queries");
    }

    // ONNX Runtime's telemetry keeps a device id and its queue of events in the user's cache.
    [Fact]
    public async Task The_built_in_model_starts_no_telemetry()
    {
        string home = Directory.CreateDirectory(Folder.PathOf("home")).FullName;
        var start = new ProcessStartInfo(ToolUnderTest.Program, ["index", Notes, "-o", Index, "--embed"])
        {
            Environment = { ["HOME"] = home, ["XDG_CACHE_HOME"] = home, ["ORT_DISABLE_TELEMETRY"] = null },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        using var tool = Process.Start(start)!;
        await tool.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Equal(0, tool.ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(home));
    }

    [Theory]
    [InlineData("scifact", 0.681)]
    [InlineData("cranfield", 0.379)]
    public void Keywords_alone_are_as_good_as_stemmed_BM25(string set, double least)
    {
        string corpus = RealData.Path($"corpora/{set}"), fused = Folder.PathOf("fused.run");
        Folder.Write("docs/corpus.jsonl.gz", File.ReadAllBytes($"{corpus}/corpus.jsonl.gz"));
        ToolRun.Of("index", Folder.PathOf("docs"), "-o", Index).Succeeded();

        ToolRun.Of("search", Index, "--queries", $"{corpus}/queries.tsv", "--fused", fused).Succeeded();

        Assert.InRange(
            ToolRun.Of("eval", fused, "--qrels", $"{corpus}/qrels.txt", "--json").Number("metrics", "ndcg@10"), least, 1);
    }
}
