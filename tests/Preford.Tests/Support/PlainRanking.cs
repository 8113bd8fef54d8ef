using System.Text;
using Preford.Rankings;

namespace Preford.Tests.Support;

/// <summary>A ranking as it is given, and the plain twin of the column that a pool makes of it.</summary>
internal sealed record PlainRanking(string Ranker, (string Id, double Score)[] Hits, ScoreKind Kind = ScoreKind.HigherIsBetter)
{
    public static Comparer<string> ByBytes { get; } =
        Comparer<string>.Create((a, b) => Encoding.UTF8.GetBytes(a).AsSpan().SequenceCompareTo(Encoding.UTF8.GetBytes(b)));

    public static PlainRanking Scored(string ranker, params (string Id, double Score)[] hits) => new(ranker, hits);

    /// <summary>Ids separated by spaces, best first.</summary>
    public static PlainRanking Ordered(string ranker, string ids) =>
        new(ranker, [.. ids.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(id => (id, 0.0))], ScoreKind.None);

    public PlainRanking Rescored(Func<double, double> change) =>
        this with { Hits = [.. Hits.Select(hit => (hit.Id, change(hit.Score)))] };

    /// <summary>The distinct items, best first, with scores for which higher is better.</summary>
    public (string Id, double Score, int Rank)[] Places(int depth = int.MaxValue)
    {
        (string Id, double Score)[] best = Kind == ScoreKind.None
            ? [.. Hits.Select(hit => hit.Id).Distinct().Select((id, place) => (id, -1.0 - place))]
            : [.. Hits.GroupBy(hit => hit.Id, hit => Kind == ScoreKind.LowerIsBetter ? -hit.Score : hit.Score)
                .Select(scores => (scores.Key, scores.Max()))];
        return
        [
            .. best.OrderByDescending(hit => hit.Score).ThenByDescending(hit => hit.Id, ByBytes).Take(depth)
                .Select(hit => (hit.Id, hit.Score, 1 + best.Count(other => other.Score > hit.Score))),
        ];
    }

    /// <summary>The paper's rank ordering R(u, v).</summary>
    public Func<string, string, double> Preference(Unlisted unlisted)
    {
        var scores = Places().ToDictionary(place => place.Id, place => place.Score);

        // NaN is incomparable, as ⊥ is.
        double missing = unlisted == Unlisted.Last ? double.NegativeInfinity : double.NaN;
        return (u, v) => F(u) > F(v) ? 1 : F(u) < F(v) ? 0 : 0.5;

        double F(string id) => scores.GetValueOrDefault(id, missing);
    }

    public Ranking<string> ToRanking() => Kind == ScoreKind.None
        ? Ranking.Ordered(Ranker, Hits, hit => hit.Id, hit => hit.Id)
        : Ranking.Scored(Ranker, Hits, hit => hit.Id, hit => hit.Score, hit => hit.Id, Kind == ScoreKind.LowerIsBetter);

    public RunRanking ToRunRanking()
    {
        int end = 0;
        return new(
            [.. Hits.SelectMany(hit => Encoding.UTF8.GetBytes(hit.Id))],
            [.. Hits.Select(hit => end += Encoding.UTF8.GetByteCount(hit.Id))],
            [.. Hits.Select(hit => hit.Score)]);
    }
}
