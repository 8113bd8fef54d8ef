using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Reproduction.Manuals;
using Preford.Reproduction.ManualSearch;
using Preford.Search.Engines;
using Preford.Tests.Support;

namespace Preford.Tests.Reproduction.ManualSearch;

public class LeaveOneOutTests
{
    private const double Beta = 0.3;

    [Fact]
    public void Subtracting_a_querys_losses_equals_training_without_it() => Seeded.Check(
        random =>
        {
            AnsweredQuery[] queries = Queries(random);

            AnswerRanks ranks = new LeaveOneOut(queries).WithFullFeedback(Beta, CancellationToken.None);

            Assert.Equal(queries.Select(query => query.RankBy(Without(query), query.Ordered.Pool)), ranks.ByQuery);

            Model Without(AnsweredQuery left) =>
                Learner.Hedge(queries.Except([left]).Select(query => query.Ordered), new() { Beta = Beta });
        },
        cases: 30);

    [Fact]
    public void Sharing_the_training_equals_one_pass_of_clicks_over_all_other_queries() => Seeded.Check(
        random =>
        {
            AnsweredQuery[] queries = Queries(random);
            int[] order = random.Shuffled(Enumerable.Range(0, queries.Length));

            AnswerRanks ranks = new LeaveOneOut(queries).WithClicks(Beta, order);

            Assert.Equal(
                queries.Select((query, i) => query.RankBy(Clicked(Others(order, i).Select(n => queries[n])), query.Ordered.Pool)),
                ranks.ByQuery);
        },
        cases: 30);

    [Fact]
    public void No_fold_trains_on_a_page_that_it_tests()
    {
        string[] answers = [.. "aabcdddefgga".Select(page => $"{page}")];

        AnswerRanks seen = new PageFolds(answers).HeldOut(
            training => query => training.Any(other => answers[other] == answers[query]) ? -1 : training.Length);

        Assert.Equal([8, 8, 9, 11, 9, 9, 9, 11, 8, 9, 9, 8], seen.ByQuery);
    }

    private static int[] Others(int[] order, int left)
    {
        int[] first = order[..(order.Length / 2)], second = order[(order.Length / 2)..];
        return order.Length == 1 ? []
            : first.Contains(left) ? [.. second, .. Others(first, left)]
            : [.. first, .. Others(second, left)];
    }

    private static Model Clicked(IEnumerable<AnsweredQuery> queries)
    {
        var learner = OnlineLearner.Hedge(new() { Beta = Beta, FixedShare = 0 });
        foreach (AnsweredQuery query in queries)
        {
            Pool pool = query.Ordered.Pool;
            learner.Learn(new(pool, learner.Show(pool, pool.Count), context: null), [query.Query.Answer]);
        }

        return learner.Model;
    }

    private static AnsweredQuery[] Queries(Random random) => Seeded.Many(random.Next(2, 12), _ =>
    {
        (string Ranker, SearchHit[] Hits)[] hits = Seeded.Many(4, template => ($"t{template}", Hits(random)));
        return new AnsweredQuery("q", new("", "", "", random.Pick(hits[0].Hits).Id), hits);
    });

    private static SearchHit[] Hits(Random random) =>
    [
        .. random.Shuffled(Enumerable.Range(0, 40)).Take(random.Next(3, 30))
            .Select((page, place) => new SearchHit($"p{page}", -place)),
    ];
}
