using Preford.Learning;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Tests.Docs;

/// <summary>The C# of README.md, and the training example of docs/library.md.</summary>
public sealed class FusionSnippets
{
    [Fact]
    public void A_model_ranks_the_callers_own_hits()
    {
        string json = Model.Rrf().ToJson();
        Document[] keywordHits = [new("a", 12.1), new("b", 9.3)], vectorHits = [new("b", 0.8), new("c", 0.7)];

        // <snippet>
        var model = Model.FromJson(json);   // the text of model.json; or Model.Rrf(), with nothing learned
        var hits = model.Rank(
            [
                Ranking.Scored("keyword", keywordHits, h => h.Id, h => h.Score),
                Ranking.Scored("vector", vectorHits, h => h.Id, h => h.Score),   // or Ranking.Ordered, without scores
            ],
            top: 10);
        // </snippet>

        Assert.Equal(["b", "a", "c"], hits.Select(hit => hit.Id));
        Assert.Same(keywordHits[1], hits[0].Item);
    }

    [Fact]
    public void A_model_is_learned_from_judged_queries()
    {
        var query = new JudgedQuery([new("a", 2), new("b", 1)], [new("b", 2), new("a", 1)], new() { ["b"] = 1 });
        JudgedQuery[] judgedQueries = [.. Enumerable.Repeat(query, 20)];
        CancellationToken cancellation = TestContext.Current.CancellationToken;

        // <snippet>
        var examples = judgedQueries.Select(query => Example.Judged(
            [
                Ranking.Scored("keyword", query.KeywordHits, h => h.Id, h => h.Score),
                Ranking.Scored("vector", query.VectorHits, h => h.Id, h => h.Score),
            ],
            query.GradesById));
        string json = Learner.Additive(examples, cancellation).ToJson();
        // </snippet>

        Assert.InRange(Model.FromJson(json).RankerShares["vector"], 0.6, 1);
    }

    private sealed record Document(string Id, double Score);

    private sealed record JudgedQuery(Document[] KeywordHits, Document[] VectorHits, Dictionary<string, double> GradesById);
}
