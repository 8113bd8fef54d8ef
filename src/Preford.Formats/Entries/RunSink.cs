using System.Text;
using Preford.Formats.Files;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Entries;

/// <summary>Gathers a file's entries into a run for each ranker. Scores decide the order, and ranks stand in for them.</summary>
/// <param name="file">The file.</param>
/// <param name="ownRanker">The ranker of entries that name none.</param>
/// <param name="options">Tells which rankers' scores are distances.</param>
internal sealed class RunSink(InputFile file, string ownRanker, RunReadOptions options) : EntrySink(file, EntryKind.Run)
{
    private readonly string _file = file.Name;
    private readonly Dictionary<string, Ranker> _rankers = [];
    private readonly CountedWarning _conflicts = new("Such entries", new Remedy.ResolveRankConflict());

    private byte[] _ids = [];

    public Run[] Build(WorkContext context)
    {
        _conflicts.Report(context);
        return _rankers.Count > 0
            ? [.. _rankers.Select(pair =>
                new Run(new(pair.Key) { ScoresAreRanks = !pair.Value.HasScores }, pair.Value.Run.Build()))]
            : [new(new(ownRanker), new Dictionary<string, RunRanking>())];
    }

    protected override void Take(in Entry entry)
    {
        Ranker ranker = RankerOf(entry);
        ranker.HasScores |= entry.Value is not null;
        if (entry is { Value: double value, Rank: double rank })
        {
            CheckRank(ranker, entry, value, rank);
        }

        Buffers.Reserve(ref _ids, Encoding.UTF8.GetMaxByteCount(entry.Query.Length + entry.Item.Length));
        int middle = Encoding.UTF8.GetBytes(entry.Query, _ids);
        int end = middle + Encoding.UTF8.GetBytes(entry.Item, _ids.AsSpan(middle));
        ranker.Run.Append(new(_ids, 0, middle), _ids, [middle, end], [entry.Value ?? ranker.RankSign * entry.Rank!.Value]);
    }

    private Ranker RankerOf(in Entry entry)
    {
        string name = entry.Ranker ?? ownRanker;
        if (!_rankers.TryGetValue(name, out Ranker? ranker))
        {
            _rankers[name] = ranker = _rankers.Count < Limits.Rankers
                ? new(new(_file), options.RankSign(name))
                : throw Fault(entry.Line, Invariant($"the file passes the limit of {Limits.Rankers:N0} rankers. Give fewer."));
        }

        return ranker;
    }

    // Comparing neighbouring entries is enough to detect distances, or scores from before a reranking.
    private void CheckRank(Ranker ranker, in Entry entry, double score, double rank)
    {
        var (query, lastScore, lastRank) = ranker.Last;
        if (!entry.Query.SequenceEqual(query))
        {
            query = entry.Query.ToString();
        }
        else if (score.CompareTo(lastScore) * rank.CompareTo(lastRank) * ranker.RankSign < 0)
        {
            NoteConflict(entry.Line, (rank, score), (lastRank, lastScore));
        }

        ranker.Last = (query, score, rank);
    }

    private void NoteConflict(long line, (double Rank, double Score) one, (double Rank, double Score) other) => _conflicts.Note(
        _file, line, () => Invariant($"rank {one.Rank} has the score {one.Score}, but rank {other.Rank} has {other.Score}"));

    private sealed record Ranker(RunBuilder Run, int RankSign)
    {
        public bool HasScores { get; set; }

        public (string Query, double Score, double Rank) Last { get; set; } = ("", 0, 0);
    }
}
