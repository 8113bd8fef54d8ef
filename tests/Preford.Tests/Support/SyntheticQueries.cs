using Preford.Learning;

namespace Preford.Tests.Support;

/// <summary>Judged queries on which the ranker "good" sees the grades through noise, and "noise" does not see them.</summary>
internal static class SyntheticQueries
{
    public static Example[] Make(int count, int seed, bool reverseGood = false)
    {
        var random = new Random(seed);
        int sign = reverseGood ? -1 : 1;
        return Seeded.Many(count, _ =>
        {
            var grades = Enumerable.Range(0, 30).ToDictionary(i => $"d{i}", _ => random.Pick(0.0, 0, 0, 0, 1, 2));
            PlainRanking[] rankings =
            [
                new("good", [.. grades.Select(item => (item.Key, sign * item.Value + 2 * random.NextDouble()))]),
                new("noise", [.. grades.Select(item => (item.Key, random.NextDouble()))]),
            ];
            return Example.Judged<string>(rankings.ToRankings(), grades);
        });
    }
}
