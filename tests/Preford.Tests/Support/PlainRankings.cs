using Preford.Learning;
using Preford.Rankings;

namespace Preford.Tests.Support;

/// <summary>Generates the rankings of one query, and turns them into what the library takes.</summary>
internal static class PlainRankings
{
    private static readonly string[] IdPrefixes = ["", "00", "d", "é#", "\uFF5E", "😀", "clueweb09-en0000-00-", new('x', 70)];

    /// <summary>One to four rankings named r0, r1 and so on, with ties, repeats, distances and empty lists.</summary>
    public static PlainRanking[] Rankings(this Random random, int mostItems = 40)
    {
        string[] ids = Seeded.Many(random.Next(1, mostItems + 1), i => $"{random.Pick(IdPrefixes)}{i}");
        return Seeded.Many(random.Next(1, 5), ranker => random.RankingOf($"r{ranker}", ids));
    }

    /// <summary>Negative, whole and fractional grades for most of a pool's items, and for one that nobody found.</summary>
    public static Dictionary<string, double> Grades(this Random random, Pool pool) => pool.Ids()
        .Where(_ => random.Next(4) > 0).Append("unfound")
        .ToDictionary(id => id, _ => random.Pick(-1, 0, 0, 1, 2, random.NextDouble()));

    public static Ranking<string>[] ToRankings(this PlainRanking[] rankings) => [.. rankings.Select(one => one.ToRanking())];

    public static Pool ToPool(this PlainRanking[] rankings) =>
        Example.Judged<string>(rankings.ToRankings(), new Dictionary<string, double>()).Pool;

    /// <summary>Runs with the one query "q".</summary>
    public static QuerySource ToRuns(this PlainRanking[] rankings, int depth = int.MaxValue) => new RunSet(rankings.Select(one =>
        new Run(new(one.Ranker, one.Kind), new Dictionary<string, RunRanking> { ["q"] = one.ToRunRanking() }))).CutTo(depth);

    public static string[] Ids(this Pool pool) => Seeded.Many(pool.Count, pool.IdOf);

    private static PlainRanking RankingOf(this Random random, string ranker, string[] ids)
    {
        int length = random.Pick(0, 1, random.Next(ids.Length), ids.Length, ids.Length, ids.Length);
        string[] listed = random.Next(3) == 0 ? random.GetItems(ids, length) : [.. random.Shuffled(ids).Take(length)];
        Func<int, double> score = random.Pick<Func<int, double>>(
            _ => 7, _ => random.Next(-2, 3), _ => 20 * random.NextDouble() - 5, place => 100 - place, place => -(place / 3));
        ScoreKind kind = random.Pick(ScoreKind.HigherIsBetter, ScoreKind.HigherIsBetter, ScoreKind.LowerIsBetter, ScoreKind.None);
        return new(ranker, [.. listed.Select((id, place) => (id, score(place)))], kind);
    }
}
