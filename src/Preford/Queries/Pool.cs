namespace Preford.Rankings;

/// <summary>The items of one query, numbered from 0, with a column for each ranker and each signal.</summary>
/// <remarks>Once filled, a pool may be read from many threads.</remarks>
internal abstract class Pool
{
    public SignalColumns Signals { get; set; } = SignalColumns.None;

    public Asker Asker { get; set; }

    /// <summary>The hashes of <see cref="Asker"/>, once a memory has added its signals.</summary>
    public MemoryKeys Keys { get; set; }

    /// <summary>The pool that numbered the items. A view of another pool has that one's.</summary>
    public virtual Pool Root => this;

    public abstract int Count { get; }

    public abstract int ColumnCount { get; }

    /// <summary>Orders items that nothing else tells apart: by id, descending, by bytes, as trec_eval does.</summary>
    public abstract Comparison<int> TieBreak { get; }

    public abstract Column ColumnAt(int index);

    public abstract string RankerAt(int index);

    public abstract string IdOf(int item);

    /// <summary>The item with this id, or −1.</summary>
    public abstract int Find(string id);

    /// <summary>This ranker's column, or an empty one if it has none.</summary>
    public Column ColumnOf(string ranker) => FindColumn(ranker) is >= 0 and int index ? ColumnAt(index) : default;

    /// <summary>The index of this ranker's column, or −1.</summary>
    public int FindColumn(string ranker)
    {
        for (int index = 0; index < ColumnCount; index++)
        {
            if (RankerAt(index) == ranker)
            {
                return index;
            }
        }

        return -1;
    }
}

/// <summary>What was asked, and by whom, as far as that is known. Only memory reads these, and it keeps neither.</summary>
internal readonly record struct Asker(string? Text, string? User);

/// <summary>The keyed hashes under which a memory knows a query's text and a user. 0 stands for none.</summary>
internal readonly record struct MemoryKeys(ulong Query, ulong User);
