using Preford.Experiments;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Service.Impressions;
using Preford.Service.Learning;
using Preford.Serving;

namespace Preford.Tests.Service.Learning;

public sealed class ModelStateTests
{
    [Fact]
    public void Feedback_past_the_limit_on_labels_teaches_the_shared_weights()
    {
        var state = new ModelState(LearnerSettings.Default);

        for (int label = 0; label < Limits.Contexts; label++)
        {
            state.Apply(Clicked(["a", "b", "c"], $"label {label}"));
        }

        double before = state.Model.RankerShares["b"];
        state.Apply(Clicked(["a", "b", "c"], "one more", right: "b"));

        Assert.InRange(state.Model.RankerShares["b"], before + 1e-5, 1);
        Assert.Equal(Limits.Contexts + 1, state.Head.ImpressionsLearned);
        Assert.Equal(Limits.Contexts, state.Model.Contexts.Count);
    }

    [Fact]
    public void Feedback_past_the_limit_on_rankers_teaches_those_that_fit()
    {
        var state = new ModelState(LearnerSettings.Default);

        state.Apply(Clicked([.. Enumerable.Range(0, Limits.OnlineRankers - 1).Select(n => $"r{n}")]));
        state.Apply(Clicked(["a", "b", "r0"], right: "r0"));
        state.Apply(Clicked(["c"]));

        Assert.Equal(3, state.Head.ImpressionsLearned);
        Assert.Equal(["a"], state.Model.RankerShares.Keys.Where(ranker => ranker[0] != 'r'));
        Assert.InRange(state.Model.RankerShares["r0"] / state.Model.RankerShares["r1"], 1.001, 2);
    }

    [Theory]
    [InlineData(64, 11)]
    [InlineData(40, 30)]
    public void Many_rankers_leave_room_for_fewer_labels(int rankers, int labels)
    {
        var state = new ModelState(LearnerSettings.Default);

        for (int label = 0; label < labels + 2; label++)
        {
            state.Apply(Clicked([.. Enumerable.Range(0, rankers).Select(n => $"r{n}")], $"label {label}"));
        }

        state.Apply(Clicked(["late"]));
        Assert.Equal((rankers, labels), (state.Model.RankerShares.Count, state.Model.Contexts.Count));
    }

    [Fact]
    public void Learning_goes_on_after_the_file_of_an_untrained_model_is_put_back()
    {
        var state = new ModelState(LearnerSettings.Default with { Learner = LearnerName.Hedge });

        state.Apply(new LogEntry.Uploaded(state.Model.ToJson()));
        state.Apply(Clicked(["a", "b", "c"], right: "c"));

        // Hedge halves the weights of the two that were wrong.
        Assert.Equal(0.5, state.Model.RankerShares["c"], tolerance: 0.001);
    }

    [Fact]
    public void A_pair_counts_for_the_team_of_its_winner()
    {
        var state = new ModelState(LearnerSettings.Default);
        state.Apply(new LogEntry.InterleavingChanged(new("RRF", Model.Rrf().ToJson(), Share: 1)));

        state.Apply(Clicked(["a"], draftedAt: 1) with { Feedback = new(Clicked: [], Pairs: [new(Winner: 0, Loser: 1)]) });

        Assert.Equal(new(losses: 1), state.Head.Interleaving!.Counts);
    }

    [Fact]
    public void A_draft_from_before_an_upload_is_not_credited_to_the_new_model()
    {
        var state = new ModelState(LearnerSettings.Default);
        state.Apply(new LogEntry.InterleavingChanged(new("RRF", Model.Rrf().ToJson(), Share: 1)));
        state.Apply(Clicked(["a"], draftedAt: 1));
        Assert.Equal(1, state.Head.Interleaving!.Wins);

        state.Apply(new LogEntry.Uploaded(state.Model.ToJson()));
        state.Apply(Clicked(["a"], draftedAt: 2));
        Assert.Equal(0, state.Head.Interleaving!.Wins);

        state.Apply(Clicked(["a"], draftedAt: 3));
        Assert.Equal(1, state.Head.Interleaving!.Wins);
    }

    /// <summary>A click on the second of two hits. Only the ranker <paramref name="right"/> lists y first.</summary>
    private static LogEntry.Closed Clicked(string[] rankers, string? context = null, long? draftedAt = null, string? right = null)
    {
        Ranking<string>[] rankings = Array.ConvertAll(
            rankers, ranker => Ranking.Ordered<string>(ranker, ranker == right ? ["y", "x"] : ["x", "y"], id => id));
        Impression impression = OnlineLearner.Additive().Rank<string>(rankings, top: 2, context);
        var page = new ShownPage(
            impression,
            Scores: [1, 0.5],
            Array.ConvertAll(rankers, _ => new double[2]),
            draftedAt ?? 0,
            draftedAt is null ? Source.Learner : Source.Interleaving)
        {
            Teams = draftedAt is null ? null : [Team.Incumbent, Team.Challenger],
        };
        return new(Impression: "", PageRecord.Write(page), new(Clicked: [1], Pairs: []));
    }
}
