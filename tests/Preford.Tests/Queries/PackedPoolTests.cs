using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Queries;

public class PackedPoolTests
{
    [Fact]
    public void A_packed_pool_reads_as_its_original_did_even_after_that_is_refilled() => Seeded.Check(random =>
    {
        var runs = new RunSet(Seeded.Many(random.Next(1, 4), ranker => new Run(
            new($"r{ranker}", random.Pick(ScoreKind.HigherIsBetter, ScoreKind.LowerIsBetter)),
            new Dictionary<string, RunRanking> { ["q"] = RandomRanking(random), ["other"] = RandomRanking(random) })));
        Pool<Utf8Id> expected = runs.PoolOf("q"), reused = runs.PoolOf("q");

        var packed = new PackedPool(reused);
        runs.Fill(reused, "other");

        Assert.Equal(Described(expected), Described(packed));
        Assert.Equal(expected.Asker, packed.Asker);
    });

    private static RunRanking RandomRanking(Random random)
    {
        Utf8Id[] ids = Seeded.Many(random.Next(30), _ => Utf8Id.From($"{random.Pick("d", "é", "dd")}{random.Next(20)}"));
        int levels = random.Pick(3, int.MaxValue);
        return RunRanking.Of(ids, Seeded.Many(ids.Length, _ => (double)random.Next(levels)));
    }

    private static List<object?> Described(Pool pool)
    {
        int[] items = Sequences.UpTo(pool.Count);
        List<object?> facts = [.. items.Select(pool.IdOf), .. items.Select(pool.IdOf).Append("absent").Select(pool.Find)];
        Array.Sort(items, pool.TieBreak);
        facts.Add(items);
        for (int index = 0; index < pool.ColumnCount; index++)
        {
            Column column = pool.ColumnAt(index);
            facts.AddRange(pool.RankerAt(index), column.Ranker, column.Kind, column.RepeatedItem);
            facts.AddRange(column.Items.ToArray(), column.Scores.ToArray(), column.Ranks.ToArray());
        }

        return facts;
    }
}
