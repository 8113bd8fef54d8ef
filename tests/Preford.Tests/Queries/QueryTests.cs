using System.Runtime.CompilerServices;
using Preford.Experiments;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Tests.Queries;

public class QueryTests
{
    private static readonly Ranking<string> Up = Ranking.Ordered("up", ["a", "b", "c"], id => id);
    private static readonly Ranking<string> Down = Ranking.Ordered("down", ["c", "b", "a"], id => id);
    private static readonly Query<string> Sku = new(Up, Down) { Context = "sku" }, Question = Sku with { Context = "question" };

    [Fact]
    public void A_model_learns_and_ranks_by_the_querys_label()
    {
        Model model = Learner.Additive(
            [
                .. Enumerable.Repeat(Example.Judged(Sku, new Dictionary<string, double> { ["a"] = 1 }), 50),
                .. Enumerable.Repeat(Example.Compared(Question, [("c", "a", 1), ("c", "b", 1)]), 50),
            ],
            TestContext.Current.CancellationToken);

        Assert.Equal(("a", "c"), (model.Rank(Sku)[0].Id, model.Rank(Question)[0].Id));
        Assert.Equal(("a", "c"), (model.Explain(Sku)[0].Id, model.Explain(Question)[0].Id));
        Assert.Equal(model.For("sku").Rank([Up, Down], top: 2), model.Rank(Sku, top: 2));
    }

    [Fact]
    public void A_learner_and_an_interleaving_rank_a_query_as_they_rank_its_parts()
    {
        Impression<string> impression = OnlineLearner.Additive().Rank(Sku, top: 2);
        Draft<string> draft = NewInterleaving().Rank(Sku, top: 2);

        Assert.Equal(OnlineLearner.Additive().Rank([Up, Down], top: 2, context: "sku").Hits, impression.Hits);
        Assert.Equal(NewInterleaving().Rank([Up, Down], top: 2, context: "sku").Teams, draft.Teams);
        Assert.Equal(["a", "c"], draft.Impression.Ids.Order());
        Assert.Equal(("sku", "sku"), (impression.Context, draft.Impression.Context));
    }

    [Fact]
    public void A_query_does_not_change_with_the_array_that_it_was_made_from()
    {
        Ranking<string>[] rankings = [Up];
        var query = new Query<string>(rankings);

        rankings[0] = Down;

        Assert.Equal(["a", "b", "c"], Model.Rrf().Rank(query).Select(hit => hit.Id));
    }

    [Fact]
    public void A_query_that_was_never_filled_has_no_hits() => Assert.Empty(Model.Rrf().Rank(default(Query<string>)));

    // These would not compile if the overloads that take a query had the same priority as those that take a span.
    [Fact]
    public void Arguments_without_a_type_of_their_own_still_mean_a_span_of_rankings()
    {
        (Model model, Ranking<string>[] both) = (Model.Rrf(), [Up, Down]);

        Assert.Empty(model.Rank<string>(default));
        Assert.Empty(model.Rank<string>(null));
        Assert.Empty(model.Rank<string>([]));
        Assert.Empty(model.Check<string>(new(both)));
        Assert.Equal(3, model.Rank<string>(new(both)).Length);
        Assert.Equal(3, model.Explain<string>(new(both)).Length);
        Assert.Equal(3, OnlineLearner.Additive().Rank<string>(new(both)).Hits.Count);
        Assert.Equal(3, NewInterleaving().Rank<string>(new(both)).Teams.Count);
        Assert.Equal(3, Example.Judged<string>(new(both), new Dictionary<string, double>()).Pool.Count);
        Assert.Equal(3, Example.Compared<string>(new(both), []).Pool.Count);
    }

    [Fact]
    public void Ranking_a_span_does_not_keep_the_callers_hits_alive()
    {
        WeakReference hits = RankAndForget();

        GC.Collect();

        Assert.False(hits.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference RankAndForget()
    {
        Uri[] hits = [new("urn:a"), new("urn:b")];
        Model.Rrf().Rank([Ranking.Ordered("links", hits, hit => hit.OriginalString)]);
        return new(hits);
    }

    private static Interleaving NewInterleaving() => new(
        Model.Rrf(new Dictionary<string, double> { ["down"] = 0 }), Model.Rrf(new Dictionary<string, double> { ["up"] = 0 }));
}
