using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Entries;

/// <summary>Warns where the scores, which decide the order, do not give the order that the file's ranks or rows show.</summary>
/// <remarks>Comparing neighbouring entries is enough to detect distances, or scores from before a reranking.</remarks>
internal sealed class RankConflicts(string file)
{
    private readonly CountedWarning _conflicts = new("Such entries", new Remedy.ResolveRankConflict());

    public void Note(long line, RankedScore one, RankedScore before) => _conflicts.Note(
        file, line, () => Invariant($"rank {one.Rank} has the score {one.Score}, but rank {before.Rank} has {before.Score}"));

    public void Report(WorkContext context) => _conflicts.Report(context);

    /// <summary>Any ranker may tie on a few queries. One that does on half of them has lost its scores.</summary>
    public void ReportTies(string ranker, IReadOnlyDictionary<string, RunRanking> run, WorkContext context)
    {
        var lists = run.Where(query => query.Value.Count > 1)
            .Select(query => (query.Key, IsTied: !query.Value.Scores.ContainsAnyExcept(query.Value.Scores[0]))).ToArray();
        var tied = Array.FindAll(lists, query => query.IsTied);
        if (tied.Length > 0 && 2 * tied.Length >= lists.Length)
        {
            context.Warn($"{file}: all of {ranker}'s scores tie for {Words.Queries(tied.Length)}, such as "
                + $"{Excerpt.Quoted(tied[0].Key)}, so their order comes from the ids, and not from the ranks or the rows. "
                + "Give scores that differ, or a table with ranks and no scores.");
        }
    }
}

/// <summary>An entry's score, and the rank that the file gives beside it.</summary>
internal readonly record struct RankedScore(double Score, double Rank)
{
    /// <param name="other">Another entry of the same list.</param>
    /// <param name="sign">−1 if higher scores are better, and 1 for distances.</param>
    public bool Contradicts(RankedScore other, int sign) => (Score - other.Score) * (Rank - other.Rank) * sign < 0;
}
