using System.Numerics.Tensors;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats;

/// <summary>Gathers one file's entries by query, and refuses a query that exceeds the limits.</summary>
/// <param name="file">The file's name, for messages.</param>
/// <param name="shelf">Takes each ranking when the next query starts, until a query comes back.</param>
internal sealed class RunBuilder(string file, RankingShelf? shelf = null)
{
    private readonly Dictionary<Utf8Id, RankingBuilder> _rankings = [];
    private RankingBuilder? _last;
    private bool _isGrouped = true, _hasShelved;

    /// <summary>What becomes <see cref="RunHeader.Tag"/>, in a format that has tags.</summary>
    public string? Tag { get; set; }

    /// <summary>The number of entries that each query has so far.</summary>
    public IEnumerable<(string Query, int Count)> Counts => _rankings.Select(pair => (pair.Key.Text, pair.Value.Count));

    /// <summary>Copies a piece of a query's ranking, in the form that <see cref="RankingBuilder.Append"/> takes.</summary>
    public void Append(Utf8Id query, ReadOnlySpan<byte> ids, ReadOnlySpan<int> bounds, ReadOnlySpan<double> scores)
    {
        if (!_rankings.TryGetValue(query, out var ranking))
        {
            _rankings.Add(new(query.Bytes.ToArray(), 0, query.Bytes.Length), ranking = new());
            _hasShelved |= _isGrouped && shelf is not null && _last?.TryMoveTo(shelf) == true;
        }
        else if (ranking != _last)
        {
            _isGrouped = false;
        }

        _last = ranking;
        if (ranking.Count + scores.Length > Limits.PoolItems)
        {
            throw TooLarge(query, Limits.PoolItems, "entries");
        }

        if (ranking.IdBytes + (bounds[^1] - bounds[0]) > FileLimits.RankingIdBytes)
        {
            throw TooLarge(query, FileLimits.RankingIdBytes, "bytes of ids");
        }

        ranking.Append(ids, bounds, scores);
    }

    public Dictionary<string, RunRanking> Build() => _rankings.ToDictionary(pair => pair.Key.Text, pair => pair.Value.Build());

    /// <summary>The same, but what is on the shelf stays there.</summary>
    public IReadOnlyDictionary<string, RunRanking> BuildShelved() =>
        _hasShelved ? new ShelvedRankings(_rankings.ToDictionary(pair => pair.Key.Text, pair => pair.Value.Trimmed())) : Build();

    private InvalidInputException TooLarge(Utf8Id query, int limit, string unit) => new(
        Invariant($"{file}: query {Excerpt.Quoted(query.Bytes)} has more than the limit of {limit:N0} {unit}. ")
        + "Keep only the best items of each query.");
}

/// <summary>Collects one query's entries, which may come in any number of pieces, into arrays of the exact size.</summary>
internal sealed class RankingBuilder
{
    // Where a file is grouped by query, a ranking is one piece, or two if a block ends in it, and spare room would be wasted.
    private const int ExactPieces = 2;

    private byte[] _ids = [];
    private int[] _ends = [];
    private double[] _scores = [];
    private int _pieces;
    private (RankingShelf Shelf, RankingShelf.Place Place)? _shelved;

    public int Count { get; private set; }

    public int IdBytes { get; private set; }

    /// <param name="ids">Text that holds the piece's ids, end to end.</param>
    /// <param name="bounds">Where in that text the first id starts, and then where each one ends.</param>
    /// <param name="scores">One score for each id.</param>
    public void Append(ReadOnlySpan<byte> ids, ReadOnlySpan<int> bounds, ReadOnlySpan<double> scores)
    {
        if (_shelved is var (shelf, place))
        {
            ((_ids, _ends, _scores), _shelved) = (shelf.Take(place), null);
        }

        _pieces++;
        ids = ids[bounds[0]..bounds[^1]];
        ids.CopyTo(Reserve(ref _ids, IdBytes, ids.Length));
        scores.CopyTo(Reserve(ref _scores, Count, scores.Length));
        TensorPrimitives.Add(bounds[1..], IdBytes - bounds[0], Reserve(ref _ends, Count, scores.Length));
        IdBytes += ids.Length;
        Count += scores.Length;
    }

    /// <summary>Frees the arrays, if the shelf takes them. Another piece brings them back.</summary>
    public bool TryMoveTo(RankingShelf shelf)
    {
        if (shelf.TryPut(_ids.AsSpan(0, IdBytes), _ends.AsSpan(0, Count), _scores.AsSpan(0, Count)) is { } place)
        {
            (_ids, _ends, _scores, _shelved) = ([], [], [], (shelf, place));
        }

        return _shelved is not null;
    }

    /// <summary>Gives up the spare room. From then on, any number of threads may build.</summary>
    public RankingBuilder Trimmed()
    {
        if (_shelved is null)
        {
            Array.Resize(ref _ids, IdBytes);
            Array.Resize(ref _ends, Count);
            Array.Resize(ref _scores, Count);
        }

        return this;
    }

    public RunRanking Build()
    {
        Trimmed();
        (byte[] ids, int[] ends, double[] scores) = _shelved is var (shelf, place) ? shelf.Take(place) : (_ids, _ends, _scores);
        return new(ids, ends, scores);
    }

    private Span<T> Reserve<T>(ref T[] array, int used, int extra)
    {
        int needed = used + extra;
        if (needed > array.Length)
        {
            T[] larger = GC.AllocateUninitializedArray<T>(_pieces <= ExactPieces ? needed : needed + needed / 2);
            array.AsSpan(0, used).CopyTo(larger);
            array = larger;
        }

        return array.AsSpan(used, extra);
    }
}
