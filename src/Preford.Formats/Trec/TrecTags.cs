using Preford.Formats.Entries;

namespace Preford.Formats.Trec;

/// <summary>Follows the tags of a TREC run, which may name several rankers. A single tag costs nothing.</summary>
internal sealed class TrecTags
{
    private string? _only;

    /// <summary>Null until a second tag is seen.</summary>
    public RankerColumn? Column { get; private set; }

    /// <summary>Adds a batch to a run, given the tag and the first rank of each of its pieces.</summary>
    public void Commit(EntryBatch entries, List<(string Tag, double Rank)> pieces, RunBuilder run)
    {
        _only ??= pieces is [var first, ..] ? first.Tag : null;
        if (Column is null && pieces.Exists(piece => piece.Tag != _only))
        {
            Column = new("tag", RankerHint.Tag);
            foreach ((string query, int count) in run.Counts)
            {
                // The blocks so far are one ranker's, whose lists start at the top.
                Column.Add(query, _only, rank: 1, count);
            }
        }

        entries.AddTo(run, Column is { IsRuledOut: false } column
            ? (piece, query, count) => column.Add(query.Text, pieces[piece].Tag, pieces[piece].Rank, count)
            : null);
    }
}
