using Preford.Models;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.FanOut;
using Preford.Tests.Support;

namespace Preford.Tests.Docs;

public class SearchSnippets
{
    [Fact]
    public async Task Templates_and_a_delegate_are_fused()
    {
        using var folder = new TempFolder();
        string indexPath = folder.PathOf("index");
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        LuceneEngine.Build(indexPath, [new("pool.md", "Connection pool", "pool.md", "It keeps sockets open.")], cancellation);

        // <snippet>
        using var index = LuceneEngine.Open(indexPath);
        var metasearch = new Metasearch(
        [
            Ranker.Template("words", index, "{query}"),
            Ranker.Template("title", index, "title:\"{query}\""),
            Ranker.From("faq", (query, token) => SearchFaqAsync(query.Text, token)),
        ]);

        Answers answers = await metasearch.AskAsync(new("connection pool"), cancellation);
        var hits = Model.Rrf().Rank(answers.Rankings, top: 10);
        // </snippet>

        Assert.Equal(["pool.md", "faq-1"], hits.Select(hit => hit.Id));

        static Task<IEnumerable<SearchHit>> SearchFaqAsync(string text, CancellationToken token) =>
            Task.Run<IEnumerable<SearchHit>>(() => [new("faq-1", text.Length)], token);
    }
}
