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

        for (int label = 0; label <= Limits.Contexts; label++)
        {
            state.Apply(Clicked(["a"], $"label {label}"));
        }

        Assert.Equal(Limits.Contexts + 1, state.Head.ImpressionsLearned);
        Assert.Equal(Limits.Contexts, state.Model.Contexts.Count);
    }

    [Fact]
    public void Feedback_past_the_limit_on_rankers_teaches_those_that_fit()
    {
        var state = new ModelState(LearnerSettings.Default);

        state.Apply(Clicked([.. Enumerable.Range(0, Limits.OnlineRankers - 1).Select(n => $"r{n}")]));
        state.Apply(Clicked(["a", "b", "r0"]));
        state.Apply(Clicked(["c"]));

        Assert.Equal(3, state.Head.ImpressionsLearned);
        Assert.Equal(["a"], state.Model.RankerShares.Keys.Where(ranker => ranker[0] != 'r'));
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
        state.Apply(Clicked(["a"]));

        Assert.IsType<HedgeScorer>(state.Model.Scorer);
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

    private static LogEntry.Closed Clicked(string[] rankers, string? context = null, long? draftedAt = null)
    {
        Ranking<string>[] rankings = Array.ConvertAll(rankers, ranker => Ranking.Ordered(ranker, ["x", "y"], id => id));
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
