using Preford.Feedback;
using Preford.Preferences;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Preferences;

public class WeightedVoteTests
{
    [Fact]
    public void The_potentials_of_figure_4_follow_each_pick()
    {
        Pool pool = PlainVote.Figure1.ToPool();
        using var vote = new WeightedVote(pool, [0.25, 0.75], Unlisted.Abstain);
        double[] potentials = new double[pool.Count];

        vote.WritePotentials(potentials);
        Assert.Equal([2, 1.5, -1.25, -2.25], Of("b", "d", "c", "a"));
        vote.AddMarginsOver(pool.Find("b"), potentials);
        Assert.Equal([1.5, -0.25, -1.25], Of("d", "c", "a"));
        vote.AddMarginsOver(pool.Find("d"), potentials);
        Assert.Equal([0.5, -0.5], Of("c", "a"));

        double[] Of(params string[] ids) => Array.ConvertAll(ids, id => potentials[pool.Find(id)]);
    }

    [Fact]
    public void Agree_and_disagree_equal_their_sums_over_the_table() => Seeded.Check(random =>
    {
        PlainRanking[] rankings = random.Rankings();
        Pool pool = rankings.ToPool();
        double[] weights = PlainVote.Weights(random, rankings.Length);
        Unlisted unlisted = random.Pick(Enum.GetValues<Unlisted>());
        double[][] table = PlainVote.Table(rankings, weights, unlisted, pool.Ids());
        int[] order = random.Shuffled(Enumerable.Range(0, pool.Count));
        double[] prefs = [.. order.SelectMany((u, place) => order.Skip(place + 1).Select(v => table[u][v]))];

        using var vote = new WeightedVote(pool, weights, unlisted);

        Assert.Equal(prefs.Sum(), Agreement.Agree(vote, order));
        Assert.Equal(prefs.Sum(pref => 1 - pref), Agreement.Disagree(vote, order));
    });

    [Fact]
    public void An_orders_loss_stays_within_the_bound_of_theorem_2() => Seeded.Check(random =>
    {
        Pool pool = random.Rankings(mostItems: 6).ToPool();
        using var vote =
            new WeightedVote(pool, PlainVote.Weights(random, pool.ColumnCount), random.Pick(Enum.GetValues<Unlisted>()));
        int[] order = random.Shuffled(Enumerable.Range(0, pool.Count));
        Pair[] pairs = [.. order.SelectMany(u => order.Where(v => v != u && random.Next(2) == 0).Select(v => new Pair(u, v)))];
        var feedback = new PairFeedback(pairs, pool.Count);

        double loss = feedback.Loss((u, v) => Array.IndexOf(order, u) < Array.IndexOf(order, v) ? 1 : 0);

        double bound = Agreement.Disagree(vote, order) / Math.Max(1, pairs.Length) + feedback.Loss(vote.Pref);
        Assert.InRange(loss, 0, bound + 1e-12);
    });

    [Fact]
    public void The_least_trusted_ranker_still_settles_a_tie()
    {
        Pool pool = PlainRankings.ToPool([PlainRanking.Scored("f", ("a", 1), ("b", 1)), PlainRanking.Ordered("g", "a b")]);
        using var vote = new WeightedVote(pool, [1, 1e-300], Unlisted.Last);

        Assert.True(vote.Margin(pool.Find("a"), pool.Find("b")) > 0);
    }
}
