using Preford.Rankings;

namespace Preford.Features;

/// <summary>What features are made from: the items of a whole pool, or those of it that were shown, numbered from 0.</summary>
internal interface IFeatureSource
{
    int Count { get; }

    SignalColumns Signals { get; }

    string IdOf(int item);

    /// <summary>How many of the items a ranker listed.</summary>
    int ListedBy(string ranker);

    /// <summary>Writes those items, one or more, with their ranks and min-max scores. Returns the whole list's shape.</summary>
    ListShape Read(string ranker, Span<int> items, Span<int> ranks, Span<double> minMax);
}

internal sealed class PoolItems(Pool pool) : IFeatureSource
{
    public int Count => pool.Count;

    public SignalColumns Signals => pool.Signals;

    public string IdOf(int item) => pool.IdOf(item);

    public int ListedBy(string ranker) => pool.ColumnOf(ranker).Count;

    public ListShape Read(string ranker, Span<int> items, Span<int> ranks, Span<double> minMax)
    {
        Column column = pool.ColumnOf(ranker);
        column.Items.CopyTo(items);
        column.Ranks.CopyTo(ranks);
        return ListShape.Of(column, minMax);
    }
}
