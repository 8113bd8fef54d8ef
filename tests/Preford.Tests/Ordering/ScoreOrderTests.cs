using Preford.Ordering;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Ordering;

public class ScoreOrderTests
{
    [Fact]
    public void Any_top_equals_the_start_of_a_plain_sort() => Seeded.Check(random =>
    {
        Pool pool = random.Rankings(mostItems: 300).ToPool();
        int levels = random.Pick(1, 4, 1 << 20);
        double[] scores = Seeded.Many(pool.Count, _ => (double)random.Next(levels) / levels);
        int[] top = new int[Math.Min(pool.Count, random.Pick(0, 1, 10, random.Next(100), pool.Count))];
        double[] topScores = new double[top.Length];

        ScoreOrder.Write(scores, pool.TieBreak, top, topScores);

        Assert.Equal(
            scores.Index().OrderByDescending(item => item.Item)
                .ThenByDescending(item => pool.IdOf(item.Index), PlainRanking.ByBytes).Take(top.Length),
            top.Zip(topScores));
    });
}
