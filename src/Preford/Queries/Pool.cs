namespace Preford.Rankings;

/// <summary>The items of one query, numbered from 0, with one column per ranker.</summary>
/// <remarks>Once filled, a pool may be read from many threads.</remarks>
internal abstract class Pool
{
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
