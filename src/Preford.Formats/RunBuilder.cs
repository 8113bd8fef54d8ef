using System.Numerics.Tensors;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats;

/// <summary>Gathers one file's entries by query, and refuses a query that exceeds the limits.</summary>
internal sealed class RunBuilder(string file)
{
    private readonly Dictionary<Utf8Id, RankingBuilder> _rankings = [];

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
        }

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

    public int Count { get; private set; }

    public int IdBytes { get; private set; }

    /// <param name="ids">Text that holds the piece's ids, end to end.</param>
    /// <param name="bounds">Where in that text the first id starts, and then where each one ends.</param>
    /// <param name="scores">One score for each id.</param>
    public void Append(ReadOnlySpan<byte> ids, ReadOnlySpan<int> bounds, ReadOnlySpan<double> scores)
    {
        _pieces++;
        ids = ids[bounds[0]..bounds[^1]];
        ids.CopyTo(Reserve(ref _ids, IdBytes, ids.Length));
        scores.CopyTo(Reserve(ref _scores, Count, scores.Length));
        TensorPrimitives.Add(bounds[1..], IdBytes - bounds[0], Reserve(ref _ends, Count, scores.Length));
        IdBytes += ids.Length;
        Count += scores.Length;
    }

    public RunRanking Build()
    {
        Array.Resize(ref _ids, IdBytes);
        Array.Resize(ref _ends, Count);
        Array.Resize(ref _scores, Count);
        return new(_ids, _ends, _scores);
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
