using System.Text.Json;
using Microsoft.Extensions.AI;
using Npgsql;
using Preford.Embeddings;
using Preford.Tests.Search.Engines.OpenSearch;
using Preford.Tests.Support;

namespace Preford.Tests.Docs;

/// <summary>Runs the manual's <c>bash</c> blocks, each with the server that it needs.</summary>
public sealed class ScriptTests : IDisposable
{
    // Each names one block by a piece of its text.
    private const string FirstClick = "api rank -d '{";
    private const string Shop = "-d @shop.json";
    private const string SearchPage = "preford serve --index";
    private const string Keys = "export PREFORD_RANK_KEY";
    private const string Restore = "pg_restore";
    private const string Export = "CREATE FUNCTION retrieve";
    private const string Cluster = "http://localhost:9200/notes";

    private const string UntilReady = "curl -s --retry 60 --retry-delay 1 --retry-connrefused -o /dev/null 127.0.0.1:8080/readyz";

    private readonly TempFolder _folder = PageTests.CopyOfSamples();

    [Fact]
    public async Task The_first_click_is_learned_and_interleaving_starts()
    {
        string script = $"""
            {Block(FirstClick)}
            until api models/shop | jq -e '.impressionsLearned == 1' > /dev/null; do sleep 1; done
            api models/shop | jq -c '[.shares.vector > .shares.keyword, .interleaving.verdict]'
            """;

        Assert.EndsWith("[true,\"undecided\"]\n", await Run(script, "curl", "jq"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_shops_model_is_served_and_takes_a_late_purchase()
    {
        string script = $"""
            {Page.Blocks("docs/shop.md").Single(block => block.Language == "sh").Text}
            {Block(Shop)}
            api "impressions/$(jq -r .impression page.json)" | jq -c '[.items[].id, .events[].type]'
            jq -c .warnings page.json
            """;

        Assert.EndsWith(
            "[\"kettle-1\",\"kettle-2\",\"purchase\"]\nnull\n", await Run(script, "curl", "jq"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_search_page_finds_a_note()
    {
        string script = $$"""
            {{Block(SearchPage)}} &
            {{UntilReady}}
            curl -sS --fail -o /dev/null 127.0.0.1:8080/search
            curl -sS -H 'Content-Type: application/json' -d '{"query": "connection pool"}' 127.0.0.1:8080/v1/search
            """;

        Assert.Contains("connection-pool.md", await Run(script, "curl"));
    }

    [Fact]
    public async Task The_keys_guard_the_service()
    {
        // A test listens on loopback alone.
        string script = $$"""
            {{Block(Keys).Replace("0.0.0.0", "127.0.0.1")}} &
            {{UntilReady}}
            for key in wrong $PREFORD_RANK_KEY $PREFORD_ADMIN_KEY; do
              curl -s -o /dev/null -w ' %{http_code}' -H "Authorization: Bearer $key" 127.0.0.1:8080/v1/models
            done
            """;

        Assert.EndsWith(" 401 403 200", await Run(script, "curl", "openssl"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_dump_of_PostgreSQL_brings_the_models_back()
    {
        using PostgresServer server = Postgres.NewServer();
        int port = new NpgsqlConnectionStringBuilder(server.NewDatabase()).Port;
        string script = $$"""
            export PATH="{{PostgresServer.Programs}}:$PATH" PGHOST=127.0.0.1 PGPORT={{port}} PGUSER=preford
            createdb preford
            preford serve --db postgres://preford@127.0.0.1:{{port}}/preford &
            {{UntilReady}}
            curl -sS --fail -o /dev/null -H 'Content-Type: application/json' -d '{"name": "shop"}' 127.0.0.1:8080/v1/models
            {{Block(Restore)}}
            kill $! && wait $!
            preford serve --db postgres://preford@127.0.0.1:{{port}}/restored &
            {{UntilReady}}
            curl -sS --fail 127.0.0.1:8080/v1/models/shop
            """;

        Assert.Contains("\"name\":\"shop\"", await Run(script, "curl"));
    }

    [Fact]
    public async Task Full_text_search_and_pgvector_become_one_query_that_ranks_as_the_tool_does()
    {
        using PostgresServer server = Postgres.NewServerWithPgvector();
        var database = new NpgsqlConnectionStringBuilder(server.NewDatabase());
        using var embeddings = OnnxEmbeddingGenerator.BuiltIn();
        Dictionary<string, string> answers = new()
        {
            ["browser padlock warning"] = "certificates",
            ["pool"] = "connection-pool",
            ["deadline"] = "timeouts",
            ["safe to repeat"] = "retries",
            ["thread"] = "thread-pool",
        };
        _folder.Write("qrels.txt", string.Concat(answers.Values.Select((note, query) => $"q{query} 0 {note} 1\n")));
        await WriteTable(
            "documents", answers.Values.Select(id => (id, File.ReadAllText(_folder.PathOf($"samples/notes/{id}.md")))));
        await WriteTable("queries", answers.Keys.Select((text, query) => ($"q{query}", text)));
        string script = $"""
            export PATH="$PREFORD_PGVECTOR_BIN:$PATH" PGHOST=127.0.0.1 PGPORT={database.Port} PGUSER=preford
            export PGDATABASE={database.Database}
            psql -q -c 'CREATE EXTENSION vector; CREATE TABLE documents (id text, body text, embedding vector(384))' \
              -c 'CREATE TABLE queries (id text, text text, embedding vector(384))' \
              -c '\copy documents FROM documents.csv CSV' -c '\copy queries FROM queries.csv CSV'
            {Block(Export)}
            psql -At -F ' ' -c 'SELECT id, item FROM queries, search(text, embedding)' > sql.txt
            preford fuse runs.csv --model model.json | cut -d ' ' -f 1,3 > tool.txt
            """;

        await Run(script);

        Assert.Equal(25, File.ReadAllLines(_folder.PathOf("sql.txt")).Length);
        Assert.Equal(File.ReadAllLines(_folder.PathOf("tool.txt")), File.ReadAllLines(_folder.PathOf("sql.txt")));

        async Task WriteTable(string name, IEnumerable<(string Id, string Text)> rows)
        {
            var embedded = await embeddings.GenerateAndZipAsync(rows.Select(row => row.Text));
            _folder.Write($"{name}.csv", string.Concat(rows.Zip(embedded, (row, one) =>
                $"{row.Id},\"{row.Text.Replace("\"", "\"\"")}\",\"{JsonSerializer.Serialize(one.Embedding.Vector)}\"\n")));
        }
    }

    [Fact]
    public async Task OpenSearch_is_filled_and_searched()
    {
        using NodeIndex notes = new(), shop = new();
        shop.Send(HttpMethod.Post, $"{shop.Name}/_doc?refresh=true", """
            {"sku": "K-17", "page": {"heading": "Kettle"}, "link": "shop/kettle", "text": "Boils water"}
            """);

        string printed = await Run(Block(Cluster).Replace(Cluster, notes.Url).Replace("http://localhost:9200/shop", shop.Url));

        Assert.Contains("connection-pool.md", printed);
        Assert.Contains("K-17", printed);
    }

    public void Dispose() => _folder.Dispose();

    internal static bool Runs(string block) =>
        new[] { FirstClick, Shop, SearchPage, Keys, Restore, Export, Cluster }.Any(block.Contains);

    private static string Block(string piece) =>
        Assert.Single(Page.All.SelectMany(Page.Blocks), block => block.Language == "bash" && block.Text.Contains(piece))
            .Text.TrimEnd();

    private Task<string> Run(string script, params string[] programs) => Shell.RunAsync(script, _folder, programs);
}
