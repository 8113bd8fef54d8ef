using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Models.Probabilities;

public sealed class CutoffTests
{
    private static readonly string[] Passages = ["a#1", "a#2", "b#1", "a#3", "c#1"];

    [Theory]
    [InlineData(null, 1, "a#1 b#1 c#1")]
    [InlineData(5.0, null, "a#1 a#2")]
    [InlineData(6.0, 1, "a#1 b#1 c#1")]
    [InlineData(1.0, null, "")]
    public void A_budget_ends_the_list_and_a_cap_passes_over_hits(double? budget, int? cap, string kept)
    {
        var cutoffs = new Cutoffs<string> { Budget = budget, Cost = _ => 2, MaxPerGroup = cap, Group = id => id[..1] };
        var query = new Query<string>(Ranking.Ordered("only", Passages, id => id)) { Cutoffs = cutoffs };
        var run = Run.Ordered("only", new Dictionary<string, string[]> { ["q"] = Passages });

        Assert.Equal(kept, string.Join(' ', Model.Rrf().Rank(query).Select(hit => hit.Id)));
        Assert.Equal(kept, string.Join(' ', Model.Rrf().Explain(query).Select(hit => hit.Id)));
        Assert.Equal(kept, string.Join(' ', OnlineLearner.Additive().Rank(query, explore: false).Ids));
        Run fused = run.Fuse(Model.Rrf(), new() { Cutoffs = cutoffs }, TestContext.Current.CancellationToken);
        Assert.Equal(kept, string.Join(' ', fused.GetRanking("q").Select(hit => hit.Id)));
    }

    [Fact]
    public void A_least_probability_keeps_the_start_of_the_list_and_any_pinned_hit()
    {
        var query = Calibrated.QueryOf("q001");
        var all = Calibrated.Model.Rank(query);
        double least = all[4].Probability!.Value;

        var kept = Calibrated.Model.Rank(query with { Cutoffs = new() { MinProbability = least } });
        var pinned = Calibrated.Model.Rank(query with { Cutoffs = new() { MinProbability = 1 }, Pin = [all[^1].Id] });

        Assert.Equal(all.TakeWhile(hit => hit.Probability >= least), kept);
        Assert.Equal((all[^1].Id, all[^1].Probability), (Assert.Single(pinned).Id, pinned[0].Probability));
        Assert.Equal(
            0, Calibrated.Model.ChanceOfAny(Calibrated.Model.Rank(query with { Cutoffs = new() { MinProbability = 1 } })));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.8)]
    public void A_recall_keeps_about_that_share_of_the_relevant_among_the_first_30(double recall)
    {
        double share = (double)Relevant(new() { Cutoffs = new() { Recall = recall } }) / Relevant(new() { Top = 30 });

        Assert.InRange(share, recall - 0.02, recall + 0.05);

        static int Relevant(FusionOptions options)
        {
            Run fused = Calibrated.Runs.Fuse(Calibrated.Model, options);
            return fused.Queries.Sum(
                query => fused.GetRanking(query).Count(hit => Calibrated.Judgments.Grades[query].GetValueOrDefault(hit.Id) >= 1));
        }
    }

    [Fact]
    public void An_interleaved_page_keeps_to_the_cap()
    {
        var weights = new Dictionary<string, double> { ["x"] = 0 };
        var interleaving =
            new Preford.Experiments.Interleaving(Model.Rrf(weights), Model.Rrf(new Dictionary<string, double> { ["y"] = 0 }));
        var query = new Query<string>(
            Ranking.Ordered("x", Passages, id => id), Ranking.Ordered("y", [.. Passages.Reverse()], id => id))
        {
            Cutoffs = new() { MaxPerGroup = 1, Group = id => id[..1] },
        };

        Assert.All(new int[20], _ => Assert.Distinct(interleaving.Rank(query).Impression.Ids.Select(id => id[..1])));
    }

    [Fact]
    public void A_rule_that_lacks_what_it_needs_is_refused()
    {
        Expect.Refusal(() => Rank(new() { Recall = 0.8 }), "no probabilities");
        Expect.Refusal(() => Rank(new() { Budget = 1 }), "cost");
        Expect.Refusal(() => Rank(new() { MaxPerGroup = 1 }), "group");
        Expect.Refusal(() => Rank(new() { Budget = 1, Cost = _ => double.NaN }), "\"a#1\" is NaN");
        Expect.Refusal(() => Rank(new() { MinProbability = 80 }), "is 80", "0 to 1");

        static void Rank(Cutoffs<string> cutoffs) =>
            Model.Rrf().Rank(new Query<string>(Ranking.Ordered("only", Passages, id => id)) { Cutoffs = cutoffs });
    }
}
