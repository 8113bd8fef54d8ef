using System.Net;
using System.Net.Sockets;
using Preford.Tests.Support;

namespace Preford.Tests.Cli;

public class SearchCommandTests : CommandTest
{
    private readonly string _index;

    public SearchCommandTests()
    {
        Folder.Write("notes/pool.md", "# Connection pool\n\nA connection pool keeps sockets open.");
        Folder.Write("notes/my garden.md", "# Garden\n\nThe pool has no connection to the pond.\u001b[31m");
        Folder.Write("notes/tea.txt", "Green tea needs cooler water.");
        _index = Folder.PathOf("index");
        ToolRun.Of("index", Folder.PathOf("notes"), "-o", _index).Succeeded();
    }

    [Fact]
    public void Hits_have_a_title_a_snippet_and_the_rankers_that_found_them()
    {
        string text = Search("connection", "pool").SucceededQuietly().Output;

        Assert.StartsWith("  1. Connection pool\n     pool.md", text, StringComparison.Ordinal);
        Assert.Contains("keeps sockets open.\n     found by words #1, all-words #1, phrase #1", text, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', text);
    }

    [Fact]
    public void Json_has_the_items_with_falling_scores()
    {
        var items = Search("connection pool", "--json").Json("items").EnumerateArray().ToArray();

        Assert.Equal(["pool.md", "my garden.md"], items.Select(item => item.GetProperty("id").GetString()));
        Assert.Equal("Connection pool", items[0].GetProperty("title").GetString());
        Assert.True(items[0].GetProperty("score").GetDouble() > items[1].GetProperty("score").GetDouble());
    }

    [Fact]
    public void Syntax_in_a_query_is_text() =>
        Assert.Equal(["tea.txt"], Ids(Search("title:\"green AND -(tea* url:{x}", "--json")));

    [Fact]
    public void A_query_may_start_with_a_hyphen_where_it_cannot_be_an_option()
    {
        Assert.Equal(["tea.txt"], Ids(Search("--json", "--", "--green")));
        Assert.Equal(["tea.txt"], Ids(Search("--green tea", "--json")));
        Search("--green", "--", "tea").Refused("no option --green", "put -- before");
    }

    [Fact]
    public void A_hit_without_a_title_is_headed_by_its_id()
    {
        Reindex("""{"id": "d1", "text": "zebra"}""");

        Assert.StartsWith("  1. d1\n     d1 ", Search("zebra").Output, StringComparison.Ordinal);
        Assert.Equal("d1", Search("zebra", "--json").Json("items")[0].GetProperty("title").GetString());
    }

    [Fact]
    public void An_engine_that_cannot_be_reached_costs_only_its_own_rankers()
    {
        // The port is held but not listened on, so it refuses, and nothing else can take it.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        string far = $"far http://{closed.LocalEndPoint}/docs 5 {{query}}\n";

        ToolRun some = Search("tea", "--json", "--rankers", Folder.Write("some.txt", far + "near index 5 {query}"));
        ToolRun none = Search("tea", "--rankers", Folder.Write("none.txt", far));
        string rankers = Folder.Write("batch.txt", far + "near index 5 {place}"), runs = Folder.PathOf("runs");
        ToolRun batch = Search("--queries", Folder.Write("q.tsv", "q7\ttea"), "-o", runs, "--rankers", rankers);

        Assert.Equal(["tea.txt"], Ids(some.Warned("far took no part", "Cannot reach")));
        Assert.Equal((1, 1), (none.ExitCode, batch.ExitCode));
        Assert.StartsWith("Cannot reach", none.Error, StringComparison.Ordinal);
        Assert.Contains("Query q7 failed", batch.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Ids_that_a_run_could_not_tell_apart_are_refused()
    {
        Reindex("""{"id": "a b", "text": "zebra"}""", """{"id": "a%20b", "text": "zebra"}""");

        Search("--queries", Folder.Write("q.tsv", "q1\tzebra"), "-o", Folder.PathOf("runs")).Refused("\"a b\"", "\"a%20b\"");

        Assert.Empty(Directory.GetFiles(Folder.PathOf("runs")));
    }

    [Theory]
    [InlineData("q.tsv")]
    [InlineData("q.tsv/runs")]
    public void A_folder_that_cannot_be_made_for_the_runs_is_bad_input(string folder) =>
        Search("--queries", Folder.Write("q.tsv", "q1\ttea"), "-o", Folder.PathOf(folder)).Refused("no folder can be made");

    [Fact]
    public void A_slot_that_a_query_file_lacks_is_named()
    {
        string rankers = Folder.Write("rankers.txt", "a index 5 {query}\nb index 5 {place}");

        Search("--queries", Folder.Write("q.tsv", "q1\ttea"), "-o", Folder.PathOf("runs"), "--rankers", rankers)
            .Warned("Nothing fills {place}", "a column place");
    }

    [Fact]
    public void Finding_nothing_is_no_error() => Assert.Equal("Nothing was found.\n", Search("zebra").SucceededQuietly().Output);

    [Fact]
    public void A_rankers_file_may_use_slots_and_other_indexes()
    {
        string rankers = Folder.Write("rankers.txt", $"# a comment\nmine index 5 +{{query}}\nplace {_index} 5 title:{{place}}\n");

        Assert.Equal(2, Ids(Search("tea", "--rankers", rankers, "--slot", "place=garden", "--json")).Length);
        Search("tea", "--rankers", rankers).Warned("Nothing fills {place}");
    }

    [Theory]
    [InlineData("a index 5 {query}\nb index 5 title:\"{query}", "rankers.txt:2", "character 7")]
    [InlineData("a index {query}", "rankers.txt:1", "a depth and a template")]
    [InlineData("a index many {query}", "rankers.txt:1", "\"many\"")]
    [InlineData("../a index 5 {query}", "rankers.txt:1", "\"../a\"")]
    [InlineData("a index 5 x\nA index 5 y", "rankers.txt:2", "already named")]
    [InlineData("# nothing", "rankers.txt", "no ranker")]
    public void A_wrong_rankers_file_is_refused_at_its_line(string text, string where, string what) =>
        Search("tea", "--rankers", Folder.Write("rankers.txt", text)).Refused(where, what);

    [Theory]
    [InlineData("q1\tconnection pool\nq2\tgreen tea\nq3\tpond\n")]
    [InlineData("Query;ID\r\nconnection pool;q1\r\ngreen tea;q2\r\npond;q3")]
    public void Runs_of_many_queries_can_be_learned_from_and_fuse_as_search_does(string queries)
    {
        string runs = Folder.PathOf("runs"), model = Folder.PathOf("model.json");
        string qrels = Qrels("q1 pool.md 1", "q2 tea.txt 1", "q3 my%20garden.md 1");

        Search("--queries", Folder.Write("queries.txt", queries), "-o", runs).Warned("my%20garden.md");
        ToolRun.Of("learn", runs, "--qrels", qrels, "-o", model).Succeeded();

        var fused = Entries(ToolRun.Of("fuse", runs, "--model", model)).Where(entry => entry.Query == "q1");
        var found = Search("connection pool", "--model", model, "--json").Json("items").EnumerateArray();
        Assert.Equal(7, Directory.GetFiles(runs).Length);
        Expect.Close(fused.Select(entry => entry.Score), found.Select(item => item.GetProperty("score").GetDouble()), 1e-6);
    }

    [Theory]
    [InlineData("just words", "queries.txt:1", "a tab")]
    [InlineData("q1\ta\nq1\tb", "queries.txt:2", "earlier query")]
    [InlineData("q1\ta\tnote", "queries.txt:1", "add a header")]
    [InlineData("\"q1\"\t\"a\"", "queries.txt:1", "add a header")]
    [InlineData("q 1\ta", "queries.txt:1", "one word")]
    public void A_wrong_query_file_is_refused_before_any_run_is_written(string text, string where, string what)
    {
        Search("--queries", Folder.Write("queries.txt", text), "-o", Folder.PathOf("runs")).Refused(where, what);

        Assert.False(Directory.Exists(Folder.PathOf("runs")));
    }

    [Fact]
    public void Usage_that_makes_no_sense_is_refused()
    {
        Search().Refused("nothing to search for");
        Search("tea", "--slot", "Query=pond").Refused("cannot fill {query}");
        Search("tea", "--slot", "place=a", "--slot", "Place=b").Refused("once for each name");
        Search("tea", "-o", "runs").Refused("without --queries");
        Search("--queries", "q.tsv").Refused("--output is missing");
        Search("tea", "--model", SampleModel(), "--rankers", Folder.Write("other.txt", "a index 5 {query}"))
            .Refused("none of them");
    }

    private static string?[] Ids(ToolRun search) =>
        [.. search.Json("items").EnumerateArray().Select(item => item.GetProperty("id").GetString())];

    private void Reindex(params string[] jsonLines)
    {
        Folder.Write("notes/more.jsonl", string.Join('\n', jsonLines));
        ToolRun.Of("index", Folder.PathOf("notes"), "-o", _index).Succeeded();
    }

    private ToolRun Search(params string[] args) => ToolRun.Of(["search", _index, .. args]);
}
