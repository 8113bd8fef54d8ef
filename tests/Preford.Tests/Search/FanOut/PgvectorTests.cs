using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;
using Microsoft.Extensions.VectorData;
using Npgsql;
using Preford.Embeddings;
using Preford.Models;
using Preford.Search.Documents;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.FanOut;
using Preford.Tests.Support;

namespace Preford.Tests.Search.FanOut;

public sealed class PgvectorTests
{
    [Fact]
    public async Task Vectors_in_pgvector_rank_as_those_of_the_embedded_index_do()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        using PostgresServer server = Postgres.NewServerWithPgvector();
        await using var database = NpgsqlDataSource.Create(server.NewDatabase());
        using var embeddings = OnnxEmbeddingGenerator.BuiltIn();
        using var folder = new TempFolder();
        Document[] notes = [.. DocumentFolder.ReadParagraphs(Repository.PathOf("samples/notes"), Assert.Fail, cancellation)];
        await LuceneEngine.BuildAsync(folder.Root, notes, new() { Embeddings = embeddings }, cancellation);
        using var index = LuceneEngine.Open(folder.Root, embeddings);
        await ExecuteAsync("CREATE EXTENSION vector; CREATE TABLE notes (id text, embedding vector(384))");
        await ExecuteAsync("CREATE INDEX ON notes USING hnsw (embedding vector_cosine_ops)");
        foreach (Document note in notes)
        {
            var vector = await embeddings.GenerateVectorAsync(note.Body, cancellationToken: cancellation);
            await ExecuteAsync(
                "INSERT INTO notes VALUES ($1, $2::vector)", new() { Value = note.Id }, new() { Value = vector.ToArray() });
        }

        // <snippet>
        var metasearch = new Metasearch(
        [
            Ranker.Template("stemmed", index, "stems:{query}"),
            Ranker.Vector(
                "vector", new Notes(database), id => id, (text, token) => embeddings.GenerateVectorAsync(text, null, token)),
        ]);
        // </snippet>
        var query = new SearchQuery("browser padlock warning");
        Answers stored = await metasearch.AskAsync(query, cancellation);
        Answers embedded =
            await new Metasearch([Ranker.Template("vector", index, "vector:{query}")]).AskAsync(query, cancellation);

        Assert.Equal("certificates.md", Model.CombSum().Rank(stored.Rankings)[0].Id);
        Assert.Equal(embedded.Hits[0].Hits.Select(hit => hit.Id), stored.Hits[1].Hits.Select(hit => hit.Id));
        Expect.Close(embedded.Hits[0].Hits.Select(hit => hit.Score - 1), stored.Hits[1].Hits.Select(hit => hit.Score), 1e-5);

        async Task ExecuteAsync(string sql, params NpgsqlParameter[] values)
        {
            await using NpgsqlCommand command = database.CreateCommand(sql);
            command.Parameters.AddRange(values);
            await command.ExecuteNonQueryAsync(cancellation);
        }
    }

    // <snippet>
    private sealed class Notes(NpgsqlDataSource database) : IVectorSearchable<string>
    {
        public async IAsyncEnumerable<VectorSearchResult<string>> SearchAsync<TInput>(
            TInput searchValue, int top, VectorSearchOptions<string>? options = null,
            [EnumeratorCancellation] CancellationToken cancellationToken = default)
            where TInput : notnull
        {
            await using var command =
                database.CreateCommand("SELECT id, embedding <=> $1::vector FROM notes ORDER BY 2 LIMIT $2");
            command.Parameters.AddWithValue(((ReadOnlyMemory<float>)(object)searchValue).ToArray());
            command.Parameters.AddWithValue(top);
            await using var rows = await command.ExecuteReaderAsync(cancellationToken);
            while (await rows.ReadAsync(cancellationToken))
            {
                yield return new(rows.GetString(0), rows.GetDouble(1));
            }
        }

        public object? GetService(Type serviceType, object? serviceKey = null) => null;
    }

    // </snippet>
}
