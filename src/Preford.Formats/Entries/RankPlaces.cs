using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Entries;

/// <summary>Refuses ranks that cannot be places. They may be points, and the run would then be read backwards.</summary>
internal static class RankPlaces
{
    /// <param name="run">Rankings in the order of the file, whose scores are the ranks times <paramref name="sign"/>.</param>
    /// <param name="sign">1 or −1.</param>
    /// <param name="file">What messages call the file.</param>
    /// <param name="remedy">How to say what the numbers are.</param>
    public static void Check(IReadOnlyDictionary<string, RunRanking> run, int sign, string file, Remedy remedy)
    {
        var lists = run.Select(query => (Query: query.Key, Ranking: query.Value, Shape: ShapeOf(query.Value.Scores, sign)))
            .Where(list => list.Shape != Shape.Tied).ToArray();
        int Count(params Shape[] shapes) => lists.Count(list => shapes.Contains(list.Shape));

        // A run that was filtered has gaps, but it is still in order, and some of its queries keep their first hit.
        bool arePlaces = Count(Shape.Impossible) == 0
            && (2 * Count(Shape.Places, Shape.RisingFromOne, Shape.UnsortedFromOne) > lists.Length
                || (Count(Shape.Places, Shape.RisingFromOne) > 0 && Count(Shape.Other, Shape.UnsortedFromOne) == 0));
        if (arePlaces || lists.Length == 0)
        {
            return;
        }

        (string id, RunRanking ranking, _) = lists.MaxBy(list => list.Shape);
        int[] byRank = [.. Enumerable.Range(0, ranking.Count).OrderBy(entry => sign * ranking.Scores[entry])];
        string ranks = Words.Some(ranking.Scores.ToArray(), 4, score => Invariant($"{sign * score}"));
        Readings.Choose<int>(
            [new(byRank[0], "ranks, where smaller is better"), new(byRank[^1], "scores, where larger is better")],
            $"{file}: the ranks of query {Excerpt.Quoted(id)} are {ranks}, which are not places like 1, 2, 3.",
            entry => $"{Excerpt.Quoted(ranking.IdAt(entry).Bytes)} is first",
            remedy,
            agree: (_, _) => false);
    }

    private static Shape ShapeOf(ReadOnlySpan<double> scores, int sign)
    {
        (double lowest, double highest, bool rises, bool falls) = (double.MaxValue, double.MinValue, true, true);
        bool hasHalves = false;
        for (int i = 0; i < scores.Length; i++)
        {
            double rank = sign * scores[i];
            if (rank < 0 || !double.IsInteger(2 * rank))
            {
                return scores.ContainsAnyExcept(scores[0]) ? Shape.Impossible : Shape.Tied;
            }

            (rises, falls) = (rises && rank >= highest, falls && rank <= lowest);
            (lowest, highest) = (Math.Min(lowest, rank), Math.Max(highest, rank));
            hasHalves |= !double.IsInteger(rank);
        }

        // Tied items may share the mean of their places, as in 1.5, 1.5, 3. A later page starts after 1, without gaps.
        return lowest == highest ? Shape.Tied
            : hasHalves && scores.ToArray().CountBy(score => score).Any(tie => !double.IsInteger(tie.Key) && tie.Value % 2 == 1)
                ? Shape.Impossible
            : highest <= scores.Length || (rises && highest - lowest < scores.Length) ? Shape.Places
            : rises ? lowest <= 1 ? Shape.RisingFromOne : Shape.Rising
            : lowest == 1 && !falls ? Shape.UnsortedFromOne
            : Shape.Other;
    }

    /// <summary>What one query's ranks look like, from the most to the least like places. The middle ones have gaps.</summary>
    private enum Shape
    {
        Tied,
        Places,
        RisingFromOne,
        UnsortedFromOne,
        Rising,
        Other,
        Impossible,
    }
}
