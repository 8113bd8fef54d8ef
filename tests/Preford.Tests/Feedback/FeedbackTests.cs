using Preford.Feedback;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Feedback;

public class FeedbackTests
{
    [Theory]
    [InlineData(Unlisted.Last, false)]
    [InlineData(Unlisted.Last, true)]
    [InlineData(Unlisted.Abstain, false)]
    [InlineData(Unlisted.Abstain, true)]
    public void Counted_pairs_give_the_loss_of_listed_ones(Unlisted unlisted, bool skipUnjudged) => Seeded.Check(random =>
    {
        PlainRanking[] rankings = random.Rankings();
        Pool pool = rankings.ToPool();
        Dictionary<string, double> grades = random.Grades(pool);
        string[] ids = [.. pool.Ids().Where(id => !skipUnjudged || grades.ContainsKey(id))];
        var pairs = ids.SelectMany(_ => ids, (u, v) => (U: u, V: v))
            .Where(pair => grades.GetValueOrDefault(pair.U) > grades.GetValueOrDefault(pair.V)).ToArray();

        var feedback = new GradedFeedback(new(pool, grades, skipUnjudged));

        Assert.Equal(pairs.Length, feedback.Weight);
        Expect.Close(
            rankings.Select(ranking => ranking.Preference(unlisted))
                .Select(r => pairs.Select(pair => 1 - r(pair.U, pair.V)).DefaultIfEmpty().Average()),
            Seeded.Many(rankings.Length, column => feedback.Loss(pool.ColumnAt(column), unlisted)));
    });

    [Theory]
    [InlineData(Unlisted.Last, 3.0 / 8)]
    [InlineData(Unlisted.Abstain, 2.0 / 8)]
    public void Pairs_count_by_their_weight_and_may_form_cycles(Unlisted unlisted, double loss)
    {
        Pool pool = PlainVote.Figure1.ToPool();
        (int a, int b, int d) = (pool.Find("a"), pool.Find("b"), pool.Find("d"));
        var feedback = new PairFeedback([new(b, a, 5), new(a, b), new(d, a, 2)], pool.Count);

        Assert.Equal(loss, feedback.Loss(pool.ColumnAt(0), unlisted));
    }

    [Fact]
    public void No_pairs_give_no_loss() =>
        Assert.Equal(0, new PairFeedback([], 4).Loss(PlainVote.Figure1.ToPool().ColumnAt(0), Unlisted.Last));
}
