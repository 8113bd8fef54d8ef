using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Preford.Rankings;

/// <summary>Pools rankings: sorts each, drops its repeats and numbers its items. Refilling it allocates nothing.</summary>
internal sealed class Pool<TId> : Pool
    where TId : struct, IItemId<TId>
{
    private readonly IdTable<TId> _ids = new();
    private readonly List<Header> _headers = [];
    private readonly Comparison<int> _entryTieBreak;

    // The columns, end to end.
    private int[] _items = [];
    private double[] _scores = [];
    private int[] _ranks = [];
    private int _filled;

    public Pool()
    {
        _entryTieBreak = (a, b) => _ids.Entry(b).CompareTo(_ids.Entry(a)) is var order and not 0 ? order : a - b;
        TieBreak = (a, b) => KeyOf(b).CompareTo(KeyOf(a));
    }

    public override int Count => _ids.ItemCount;

    public override int ColumnCount => _headers.Count;

    public override Comparison<int> TieBreak { get; }

    public override Column ColumnAt(int index)
    {
        Header header = _headers[index];
        return new()
        {
            Ranker = header.Ranker,
            Kind = header.Kind,
            Items = _items.AsSpan(header.Start, header.Count),
            Scores = _scores.AsSpan(header.Start, header.Count),
            Ranks = _ranks.AsSpan(header.Start, header.Count),
            RepeatedItem = header.RepeatedItem < 0 ? null : header.RepeatedItem,
        };
    }

    public override string RankerAt(int index) => _headers[index].Ranker;

    public override string IdOf(int item) => KeyOf(item).Text;

    public override int Find(string id) => _ids.Find(TId.From(id));

    public TId KeyOf(int item) => _ids.Entry(_ids.FirstEntryOf(item));

    /// <summary>Where the item was first given, counting the entries of all rankings end to end.</summary>
    public int FirstEntryOf(int item) => _ids.FirstEntryOf(item);

    /// <summary>Empties the pool, and makes room for rankings with so many entries in all.</summary>
    public void Reset(int entries)
    {
        _ids.Reset(entries);
        _headers.Clear();
        (_filled, Signals, Asker) = (0, SignalColumns.None, default);
        Buffers.Reserve(ref _items, entries);
        Buffers.Reserve(ref _scores, entries);
        Buffers.Reserve(ref _ranks, entries);
    }

    /// <summary>Adds a ranking's best <paramref name="depth"/> items as the next column.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Add<TEntries>(string ranker, TEntries entries, ScoreKind kind, int depth = int.MaxValue)
        where TEntries : IEntries<TId>
    {
        int count = entries.Count, firstEntry = _ids.EntryCount;
        Span<double> scores = _scores.AsSpan(_filled, count);
        entries.CopyTo(_ids.Append(count), scores);

        // The items' own room first holds the entries, best first.
        Span<int> order = _items.AsSpan(_filled, count);
        Sequences.Count(order, firstEntry);
        if (kind == ScoreKind.LowerIsBetter)
        {
            TensorPrimitives.Negate(scores, scores);
        }

        bool mayTie = kind != ScoreKind.None && !ScoreSort.IsFiniteAndFalling(scores);
        if (mayTie)
        {
            RefuseNonFinite(ranker, scores, firstEntry);
            ScoreSort.Descending(scores, order, _entryTieBreak);
        }

        int kept = NumberItems(order, scores, depth, out int repeatedItem);
        WriteRanks(scores[..kept], _ranks.AsSpan(_filled, kept), kind, mayTie);
        _headers.Add(new(ranker, kind, _filled, kept, repeatedItem));
        _filled += kept;
    }

    /// <summary>Adds items that no ranker need list. It makes no column.</summary>
    public void AddUnranked<TEntries>(TEntries entries)
        where TEntries : IEntries<TId>
    {
        Span<int> order = _items.AsSpan(_filled, entries.Count);
        Sequences.Count(order, _ids.EntryCount);
        entries.CopyTo(_ids.Append(entries.Count), _scores.AsSpan(_filled, entries.Count));
        _ids.Number(order);
    }

    /// <summary>Turns the best entries into items in place, closing the gaps that repeats leave. Returns their count.</summary>
    private int NumberItems(Span<int> order, Span<double> scores, int depth, out int repeatedItem)
    {
        int numbered = Math.Min(depth, order.Length);
        _ids.Number(order[..numbered]);
        int firstRepeat = order[..numbered].IndexOfAnyInRange(int.MinValue, -1);
        repeatedItem = firstRepeat < 0 ? -1 : ~order[firstRepeat];
        if (firstRepeat < 0)
        {
            return numbered;
        }

        int kept = firstRepeat;
        for (int place = firstRepeat; place < order.Length && kept < depth; place++)
        {
            if (place >= numbered)
            {
                _ids.Number(order.Slice(place, 1));
            }

            if (order[place] >= 0)
            {
                (order[kept], scores[kept]) = (order[place], scores[place]);
                kept++;
            }
        }

        return kept;
    }

    private static void WriteRanks(Span<double> scores, Span<int> ranks, ScoreKind kind, bool mayTie)
    {
        Sequences.Count(ranks, 1);
        if (kind == ScoreKind.None)
        {
            TensorPrimitives.ConvertTruncating<int, double>(ranks, scores);
            TensorPrimitives.Negate(scores, scores);
        }
        else if (mayTie)
        {
            for (int place = 1; place < ranks.Length; place++)
            {
                if (scores[place] == scores[place - 1])
                {
                    ranks[place] = ranks[place - 1];
                }
            }
        }
    }

    private void RefuseNonFinite(string ranker, ReadOnlySpan<double> scores, int firstEntry)
    {
        for (int place = 0; place < scores.Length; place++)
        {
            if (!double.IsFinite(scores[place]))
            {
                string id = _ids.Entry(firstEntry + place).Text;
                throw new InvalidInputException(Invariant(
                    $"{ranker}, hit {place + 1}: the score is {scores[place]}. Give {id} a finite score, or leave it out."));
            }
        }
    }

    private readonly record struct Header(string Ranker, ScoreKind Kind, int Start, int Count, int RepeatedItem);
}

/// <summary>A ranking as it was given: its entries may be in any order, and may repeat an item.</summary>
internal interface IEntries<TId>
{
    int Count { get; }

    /// <summary>Writes every entry's id and, if the ranking has them, its score.</summary>
    void CopyTo(Span<TId> ids, Span<double> scores);
}
