using System.Runtime.CompilerServices;
using Preford.Rankings;

namespace Preford.Formats;

/// <summary>The entries of one part of a run, in reusable columns. Neighbours that share a query form one piece.</summary>
internal sealed class EntryBatch
{
    private byte[] _queries = [];
    private byte[] _ids = [];
    private int[] _idBounds = [0];
    private double[] _scores = [];
    private int _count;

    private readonly List<Piece> _pieces = [];
    private Piece _last;

    /// <summary>Empties the batch, and makes room for what will be added.</summary>
    public void Reset(int maxEntries, int maxIdBytes)
    {
        // Parts differ a little in size, and the spare room saves growing again for each new record.
        if (maxEntries > _scores.Length || maxIdBytes > _ids.Length)
        {
            _queries = GC.AllocateUninitializedArray<byte>(maxIdBytes + maxIdBytes / 8);
            _ids = GC.AllocateUninitializedArray<byte>(_queries.Length);
            _scores = GC.AllocateUninitializedArray<double>(maxEntries + maxEntries / 8);
            _idBounds = new int[_scores.Length + 1];
        }

        _pieces.Clear();
        _last = default;
        _count = 0;
    }

    /// <summary>Adds an entry. The query's id must not be empty. Returns whether it starts a piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(ReadOnlySpan<byte> query, ReadOnlySpan<byte> id, double score, bool isApart = false)
    {
        isApart = isApart || !query.SequenceEqual(_queries.AsSpan(_last.QueryStart, _last.QueryLength));
        if (isApart)
        {
            StartPiece(query);
        }

        int start = _idBounds[_count];
        id.CopyTo(_ids.AsSpan(start));
        _scores[_count] = score;
        _idBounds[++_count] = start + id.Length;
        return isApart;
    }

    /// <summary>Adds the pieces to a run, and tells <paramref name="added"/> each one's number, query and entries.</summary>
    public void AddTo(RunBuilder run, Action<int, Utf8Id, int>? added = null)
    {
        for (int i = 0; i < _pieces.Count; i++)
        {
            var (queryStart, queryLength, first) = _pieces[i];
            int count = (i + 1 < _pieces.Count ? _pieces[i + 1].FirstEntry : _count) - first;
            var query = new Utf8Id(_queries, queryStart, queryLength);
            run.Append(query, _ids, _idBounds.AsSpan(first, count + 1), _scores.AsSpan(first, count));
            added?.Invoke(i, query, count);
        }
    }

    private void StartPiece(ReadOnlySpan<byte> query)
    {
        _last = new(_last.QueryStart + _last.QueryLength, query.Length, _count);
        query.CopyTo(_queries.AsSpan(_last.QueryStart));
        _pieces.Add(_last);
    }

    private readonly record struct Piece(int QueryStart, int QueryLength, int FirstEntry);
}
