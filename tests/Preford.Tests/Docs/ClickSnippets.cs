using Preford.Experiments;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Docs;

/// <summary>The C# of docs/clicks.md.</summary>
public sealed class ClickSnippets
{
    private static readonly Document[] Keyword = [new("a", 12.1), new("b", 9.3)], Vector = [new("b", 0.8), new("a", 0.7)];

    private static Ranking<Document>[] Rankings =>
        [Ranking.Scored("keyword", Keyword, h => h.Id, h => h.Score), Ranking.Scored("vector", Vector, h => h.Id, h => h.Score)];

    [Fact]
    public void A_learner_ranks_learns_and_is_resumed()
    {
        Document[] keywordHits = Keyword, vectorHits = Vector;
        string[] clickedIds = ["b"];

        // <snippet>
        var learner = OnlineLearner.Additive();   // one for the whole application: threads may share it

        // For each query. Show impression.Hits, and keep the impression.
        Ranking<Document>[] rankings =
        [
            Ranking.Scored("keyword", keywordHits, h => h.Id, h => h.Score),
            Ranking.Scored("vector", vectorHits, h => h.Id, h => h.Score),
        ];
        var impression = learner.Rank(rankings, top: 10);

        // Once, when its clicks are in, even if there are none.
        learner.Learn(impression, clickedIds);
        // </snippet>

        // <snippet>
        string state = learner.ToJson();          // everything: the learner goes on exactly where it was
        learner = OnlineLearner.FromJson(state);
        string model = learner.Model.ToJson();    // only what ranks: for Model.FromJson and preford fuse --model
        // </snippet>

        Assert.Equal(1, learner.ImpressionsLearned);
        Assert.InRange(Model.FromJson(model).RankerShares["vector"], 0.501, 1);
    }

    [Fact]
    public void A_label_learns_weights_of_its_own()
    {
        var learner = OnlineLearner.Additive();
        Ranking<Document>[] rankings = Rankings;
        string[] clickedIds = ["b"];

        // <snippet>
        var query = new Query<Document>(rankings) { Context = "sku" };
        var impression = learner.Rank(query, top: 10);
        learner.Learn(impression, clickedIds);
        Model forSkus = learner.Model.For("sku");
        // </snippet>

        Assert.InRange(forSkus.RankerShares["vector"], learner.Model.For("question").RankerShares["vector"] + 0.001, 1);
    }

    [Fact]
    public void A_learner_starts_from_a_batch_model()
    {
        string json = Learner.Additive(SyntheticQueries.Make(30, seed: 1), TestContext.Current.CancellationToken).ToJson();

        // <snippet>
        var learner = OnlineLearner.Additive(new() { Start = Model.FromJson(json), Exploration = 0.5 });
        // </snippet>

        Assert.Equal(Model.FromJson(json).RankerShares["good"], learner.Model.RankerShares["good"], tolerance: 0.05);
    }

    [Fact]
    public void Interleaving_counts_an_impression_that_the_learner_learns_from_too()
    {
        var learner = OnlineLearner.Additive();
        Ranking<Document>[] rankings = Rankings;
        string[] clickedIds = ["b"];

        // <snippet>
        var interleaving = new Interleaving(challenger: learner.Model, incumbent: Model.Rrf());

        // For each query. Show draft.Impression.Hits.
        var draft = interleaving.Rank(rankings, top: 10);
        interleaving.Credit(draft, clickedIds);
        learner.Learn(draft.Impression, clickedIds);   // the learner may go on; the challenger stays as it was

        InterleavingCounts counts = interleaving.Counts;
        bool isProven = counts.Verdict == Team.Challenger;
        // </snippet>

        Assert.Equal((1, 1, false), (counts.Wins + counts.Losses + counts.Ties, learner.ImpressionsLearned, isProven));
    }

    private sealed record Document(string Id, double Score);
}
