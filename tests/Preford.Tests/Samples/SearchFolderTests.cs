using Preford.Embeddings;
using Preford.Search.Documents;
using Preford.Search.Engines.Embedded;
using Preford.Search.FanOut;
using Preford.Tests.Support;

namespace Preford.Tests.Samples;

public sealed class SearchFolderTests
{
    private const string Question = "browser padlock warning";

    [Fact]
    public async Task It_prints_the_best_passages_of_what_the_readme_finds()
    {
        using var work = new TempFolder();
        (string folder, string indexPath) = (Repository.PathOf("samples/notes"), work.Root);
        CancellationToken cancellation = TestContext.Current.CancellationToken;

        // <snippet>
        using var embeddings = OnnxEmbeddingGenerator.BuiltIn();   // or any IEmbeddingGenerator
        var documents = DocumentFolder.ReadParagraphs(folder, Console.Error.WriteLine, cancellation);
        await LuceneEngine.BuildAsync(indexPath, documents, new() { Embeddings = embeddings }, cancellation);

        using var index = LuceneEngine.Open(indexPath, embeddings);
        var answers = await new Metasearch(DefaultRankers.Of(index)).AskAsync(new("browser padlock warning"), cancellation);
        var hits = DefaultRankers.ModelOf(index).Rank(answers.Rankings, top: 3);
        // </snippet>

        using var sample = new SampleProcess("SearchFolder", Repository.Root, folder, indexPath, Question);
        string[] lines = (await sample.SucceededAsync()).TrimEnd().Split('\n');
        Assert.Equal(hits.Select(hit => hit.Id), lines.Select(line => line.Split(':')[0]));
        Assert.StartsWith("certificates.md: Certificates Renew each", lines[0]);
    }
}
