using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Queries;

public class PoolTests
{
    [Fact]
    public void A_pool_of_hits_equals_its_plain_twin() => Seeded.Check(random =>
    {
        PlainRanking[] rankings = random.Rankings(mostItems: 120);
        AssertHolds(rankings, int.MaxValue, rankings.ToPool());
    });

    [Fact]
    public void A_reused_pool_of_runs_equals_its_plain_twin_at_any_depth()
    {
        var pool = new Pool<Utf8Id>();
        Seeded.Check(random =>
        {
            PlainRanking[] rankings = random.Rankings(mostItems: 120);
            int depth = random.Pick(1, 5, 30, int.MaxValue);
            AssertHolds(rankings, depth, rankings.ToRuns(depth).Fill(pool, "q"));
        });
    }

    [Fact]
    public void Ids_are_opaque_text()
    {
        string[] ids = ["007", "7", "7.0", "a", "A", "#a", "\u00E9", "e\u0301", "", "\0"];
        PlainRanking[] rankings = [new("r", [.. ids.Select(id => (id, 1.0))])];

        AssertHolds(rankings, int.MaxValue, rankings.ToPool());
        AssertHolds(rankings, int.MaxValue, rankings.ToRuns().PoolOf("q"));
    }

    [Theory]
    [InlineData("a b c", null)]
    [InlineData("a b c b", "b")]
    public void A_column_names_an_item_that_was_listed_twice(string ids, string? repeated)
    {
        Pool pool = PlainRankings.ToPool([PlainRanking.Ordered("r", ids)]);

        Assert.Equal(repeated, pool.ColumnAt(0).RepeatedItem is int item ? pool.IdOf(item) : null);
    }

    [Fact]
    public void A_fault_in_a_run_names_its_query() => Expect.Refusal(
        () => PlainRankings.ToRuns([PlainRanking.Scored("dense", ("a", double.NaN))]).PoolOf("q"), "Query q", "dense", "NaN");

    private static void AssertHolds(PlainRanking[] rankings, int depth, Pool pool)
    {
        string[] ids = [.. rankings.SelectMany(ranking => ranking.Places(depth)).Select(place => place.Id).Distinct()];
        int[] items = Array.ConvertAll(ids, pool.Find);
        Array.Sort(items, pool.TieBreak);

        Assert.Equal(ids.Length, pool.Count);
        Assert.Equal(ids.OrderDescending(PlainRanking.ByBytes), items.Select(pool.IdOf), StringComparer.Ordinal);
        Assert.Equal(-1, pool.Find("absent"));
        foreach (PlainRanking ranking in rankings)
        {
            Column column = pool.ColumnAt(pool.FindColumn(ranking.Ranker));
            Assert.Equal(
                ranking.Places(depth),
                column.Items.ToArray().Select(pool.IdOf).Zip(column.Scores.ToArray(), column.Ranks.ToArray()));
        }
    }
}
