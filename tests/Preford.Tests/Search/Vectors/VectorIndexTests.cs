using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.FanOut;
using Preford.Tests.Support;

namespace Preford.Tests.Search.Vectors;

public sealed class VectorIndexTests : IDisposable
{
    private static readonly string[] Sections =
        [.. "kmz".Select(letter => string.Join(' ', Enumerable.Repeat($"{letter}x", 200)))];
    private static readonly Document Book = Text("book", string.Join("\n\n", Sections));

    private readonly TempFolder _folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private string Index => _folder.PathOf("index");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_document_scores_by_its_best_passage_and_names_it()
    {
        await BuildAsync(new(), Book, Text("mixed", "mango kiwi"));

        Answers answers = await AskAsync("melon");

        Assert.Equal(["book", "mixed"], answers.Hits[0].Hits.Select(hit => hit.Id));
        Expect.Close([1, Math.Sqrt(0.5)], answers.Hits[0].Hits.Select(hit => hit.Score), 1e-6);
        Assert.Equal(Sections[1], Book.Body[answers.BestPassageOf("book")!.Value]);
    }

    [Fact]
    public async Task Only_changed_passages_are_embedded_again_and_old_files_go()
    {
        Assert.Equal(new(3, 5, 4), await BuildAsync(new(), Book, Text("a", "apple"), Text("copy", "apple")));
        var model = new WordCounts();

        IndexSummary summary = await BuildAsync(model, Text("renamed", "apple"), Book with { Body = $"{Book.Body} new" });

        Assert.Equal(new(2, 4, 1), summary);
        Assert.Equal([$"{Sections[2]} new"], model.Asked);
        Assert.Equal("renamed", (await AskAsync("avocado")).Hits[0].Hits[0].Id);
        Assert.Single(Directory.GetFiles(Index, "vectors-*"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_failed_run_leaves_the_old_index_and_its_own_vectors_for_the_next(bool hasOld)
    {
        Document[] many = Seeded.Many(300, number => Text($"d{number}", $"word {number}"));
        if (hasOld)
        {
            await BuildAsync(new(), Text("old", "water"));
        }

        var failing = new WordCounts { Alter = (text, vector) => text == "word 299" ? throw new IOException("Down.") : vector };
        await Assert.ThrowsAsync<IOException>(() => BuildAsync(failing, many));

        // A killed run may leave part of a record.
        File.AppendAllText(Path.Join(Index, "vectors-pending"), "torn");
        if (hasOld)
        {
            Assert.Equal("old", Assert.Single((await AskAsync("wine")).Hits[0].Hits).Id);
        }

        Assert.NotEmpty(failing.Asked);
        Assert.Equal(new(300, 300, 300 - failing.Asked.Count), await BuildAsync(new(), many));
        Assert.All((await AskAsync("word 7")).Hits[0].Hits, hit => Assert.Equal(1, hit.Score, 1e-6));
    }

    [Fact]
    public async Task Another_model_is_refused_for_indexing_and_for_searching()
    {
        await BuildAsync(new(), Book);

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => BuildAsync(new("other"), Book));

        Assert.Contains("the model letters, not other", refusal.Message);
        Expect.Refusal(() => LuceneEngine.Open(Index, new WordCounts("other")), "the model letters, not other");
    }

    [Theory]
    [InlineData(30, 1f, "30 dimensions, and earlier ones have 27")]
    [InlineData(27, float.NaN, "not finite")]
    [InlineData(27, 0f, "all 0")]
    public async Task An_unusable_vector_fails_the_run_or_the_ranker_and_harms_nothing(int dimensions, float value, string reason)
    {
        await BuildAsync(new(), Book);
        var changed = new WordCounts { Alter = (_, _) => [.. Enumerable.Repeat(value, dimensions)] };

        var failure = await Assert.ThrowsAsync<SearchException>(() => BuildAsync(changed, Book, Text("new", "nut")));

        Assert.Contains(reason, failure.Message);
        using var engine = LuceneEngine.Open(Index, changed);
        Answers answers = await new Metasearch(DefaultRankers.Of(engine)).AskAsync(new("mx"), Cancellation);
        Assert.Equal(["vector", "nearest"], answers.Failures.Select(one => one.Ranker));
        Assert.Equal("book", DefaultRankers.ModelOf(engine).Rank(answers.Rankings)[0].Id);
    }

    [Fact]
    public async Task A_vector_file_that_is_cut_is_named_and_only_its_damaged_vectors_are_embedded_again()
    {
        await BuildAsync(new(), Book);
        string path = Directory.GetFiles(Index, "vectors-*").Single();
        byte[] bytes = File.ReadAllBytes(path)[..^1];
        bytes[100]++;
        File.WriteAllBytes(path, bytes);

        Expect.Refusal(() => LuceneEngine.Open(Index), "damaged");
        Assert.Equal(2, (await BuildAsync(new(), Book)).Embedded);
    }

    [Fact]
    public async Task The_default_rankers_are_those_that_the_engine_can_serve_and_embed_a_query_once()
    {
        await BuildAsync(new(), Book);
        var model = new WordCounts();
        using LuceneEngine hybrid = LuceneEngine.Open(Index, model), words = LuceneEngine.Open(Index);

        await new Metasearch(DefaultRankers.Of(hybrid)).AskAsync(new("mx"), Cancellation);

        Assert.Equal(["mx"], model.Asked);
        string[] names = ["words", "all-words", "phrase", "title", "title-phrase", "url", "stemmed", "vector", "nearest"];
        Assert.Equal(names, DefaultRankers.Of(hybrid).Select(ranker => ranker.Name));
        Assert.Equal(names[..^2], DefaultRankers.Of(words).Select(ranker => ranker.Name));
        Expect.Refusal(() => Ranker.Template("v", words, "vector:{query}"), "without its embedding model", "letters");
    }

    [Fact]
    public async Task An_open_engine_keeps_its_vectors_when_the_index_is_replaced()
    {
        await BuildAsync(new(), Book);
        using var engine = LuceneEngine.Open(Index, new WordCounts());

        LuceneEngine.Build(Index, [Text("new", "nut")], Cancellation);

        Answers answers = await new Metasearch([Ranker.Template("v", engine, "vector:{query}")]).AskAsync(new("m"), Cancellation);
        Assert.Equal("book", answers.Hits[0].Hits[0].Id);
        Expect.Refusal(() => LuceneEngine.Open(Index, new WordCounts()), "no vectors");
    }

    private static Document Text(string id, string body) => new(id, "", id, body);

    private Task<IndexSummary> BuildAsync(WordCounts model, params Document[] documents) =>
        LuceneEngine.BuildAsync(Index, documents, new() { Embeddings = model }, Cancellation);

    private async Task<Answers> AskAsync(string query)
    {
        using var engine = LuceneEngine.Open(Index, new WordCounts());
        return await new Metasearch([Ranker.Template("vector", engine, "vector:{query}")]).AskAsync(new(query), Cancellation);
    }
}
