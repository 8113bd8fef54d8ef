using System.Text;
using Preford.Formats.Files;
using Preford.Formats.Tables;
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
    private readonly RankConflicts _conflicts = new(file.Name);
    private readonly CountedWarning _blanks = new("Such rows list nothing, and are left out");
    private readonly OrderedDictionary<string, RankerColumn> _candidates = [];
    private readonly IdPool _names = new();

    private byte[] _ids = [];
    private EntryColumns? _columns;
    private (int Column, RankerColumn Values)[] _followed = [];

    public Run[] Build(WorkContext context)
    {
        _conflicts.Report(context);
        _blanks.Report(context);
        return _rankers.Count > 0
            ? [.. _rankers.SelectMany(pair => RunsOf(pair.Key, pair.Value, context))]
            : [new(new(ownRanker), new Dictionary<string, RunRanking>())];
    }

    public override void Add(IEntryRow row, EntryColumns columns)
    {
        var item = row.Id(columns.Item);
        if (item.IsEmpty && row.Text(columns.Value ?? columns.Rank!.Value).IsEmpty)
        {
            _blanks.Note(_file, row.Line, () => "the item is empty");
            return;
        }

        var entry = new Entry(row.Line, row.Id(columns.Query), item)
        {
            Value = columns.Value is int value ? row.Number(value, ValueName) : null,
            Rank = RankIn(row, columns),
            Ranker = columns.Source is int ranker ? _names.Of(row.Id(ranker)) : null,
        };
        ThrowIfEmpty(entry.Ranker ?? ownRanker, "the ranker", row.Line);
        Follow(row, columns, entry);
        Add(entry);
    }

    protected override void Take(in Entry entry)
    {
        Ranker ranker = RankerOf(entry);
        ranker.HasScores |= entry.Value is not null;
        if (entry is { Value: double value, Rank: double rank })
        {
            CheckRank(ranker, entry, new(value, rank));
        }

        Buffers.Reserve(ref _ids, Encoding.UTF8.GetMaxByteCount(entry.Query.Length + entry.Item.Length));
        int middle = Encoding.UTF8.GetBytes(entry.Query, _ids);
        int end = middle + Encoding.UTF8.GetBytes(entry.Item, _ids.AsSpan(middle));
        ranker.Run.Append(new(_ids, 0, middle), _ids, [middle, end], [entry.Value ?? ranker.RankSign * entry.Rank!.Value]);
    }

    // Beside a score, a rank is only a check on it, and need not be there.
    private static double? RankIn(IEntryRow row, EntryColumns columns) =>
        columns.Rank is not int column ? null
        : columns.Value is null ? row.Number(column, "the rank")
        : row.TryNumber(column) is >= 0 and double rank && double.IsInteger(rank) ? rank
        : null;

    /// <summary>Shows the entry to the columns that may name rankers.</summary>
    private void Follow(IEntryRow row, EntryColumns columns, in Entry entry)
    {
        if (!ReferenceEquals(columns, _columns))
        {
            _columns = columns;
            _followed = [.. columns.Others.Select(column => (column, Candidate(columns.Header, column)))];
        }

        foreach ((int column, RankerColumn values) in _followed)
        {
            if (!values.IsRuledOut
                && values.Add(entry.Query, row.IsCheap(column) ? row.Text(column) : "", entry.Rank ?? double.NaN)
                && RankerOf(entry) is var ranker && (values.Hint == RankerHint.Name || entry.Rank <= ranker.Last.Entry.Rank))
            {
                // Another ranker's list may start here, and its scores say nothing about the last one's.
                ranker.Last = ("", default);
                ranker.CheckedSign = options.RankSign(options.HasDistances(values.Label) ? values.Label : ownRanker);
            }
        }
    }

    private RankerColumn Candidate(PreviewRow header, int column)
    {
        string name = header.Cells[column];
        if (!_candidates.TryGetValue(name, out RankerColumn? values))
        {
            RankerHint hint = ColumnName.Ranker.Candidates(header).Contains(column) ? RankerHint.Name : RankerHint.None;
            _candidates[name] = values = new(Excerpt.Quoted(name), hint);
        }

        return values;
    }

    private IEnumerable<Run> RunsOf(string name, Ranker ranker, WorkContext context)
    {
        var whole = ranker.Run.Build();
        foreach ((string part, var own) in RankerColumn.Split(_candidates.Values, whole, _file, context) ?? [(name, whole)])
        {
            if (!ranker.HasScores && _columns is not null && !ColumnName.Rank.IsMappedIn(_columns.Header))
            {
                string column = _columns.Header.Cells[_columns.Rank!.Value];
                RankPlaces.Check(own, ranker.RankSign, _file, new Remedy.SettleRanks(column));
            }

            if (ranker.HasScores)
            {
                _conflicts.ReportTies(part, own, context);
            }

            ScoreKind kind = _columns is { IsDistance: true } ? ScoreKind.LowerIsBetter : ScoreKind.HigherIsBetter;
            bool isTurned = !ranker.HasScores && options.RankSign(part) != ranker.RankSign;
            yield return new(
                new(part, kind) { ScoresAreRanks = !ranker.HasScores },
                isTurned ? own.ToDictionary(query => query.Key, query => query.Value.Negated()) : own);
        }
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

    private void CheckRank(Ranker ranker, in Entry entry, RankedScore own)
    {
        (string query, RankedScore before) = ranker.Last;
        if (!entry.Query.SequenceEqual(query))
        {
            query = entry.Query.ToString();
        }
        else if (own.Contradicts(before, _columns is { IsDistance: true } ? 1 : ranker.CheckedSign))
        {
            _conflicts.Note(entry.Line, own, before);
        }

        ranker.Last = (query, own);
    }

    private sealed record Ranker(RunBuilder Run, int RankSign)
    {
        public bool HasScores { get; set; }

        /// <summary>The sign of the list that is being read, which differs where a column may yet split the run.</summary>
        public int CheckedSign { get; set; } = RankSign;

        public (string Query, RankedScore Entry) Last { get; set; } = ("", default);
    }
}
