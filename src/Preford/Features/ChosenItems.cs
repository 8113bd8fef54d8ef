using Preford.Rankings;

namespace Preford.Features;

/// <summary>Some distinct items of a pool, numbered by their places in a list. Each has the features that it has there.</summary>
internal sealed class ChosenItems : IFeatureSource
{
    private const int LeftOut = -1;

    private readonly Pool _pool;
    private readonly int[] _items, _numbers;

    public ChosenItems(Pool pool, int[] items)
    {
        (_pool, _items, _numbers, Signals) = (pool, items, new int[pool.Count], pool.Signals.Rows(items));
        Array.Fill(_numbers, LeftOut);
        for (int number = 0; number < items.Length; number++)
        {
            _numbers[items[number]] = number;
        }
    }

    public int Count => _items.Length;

    public SignalColumns Signals { get; }

    public string IdOf(int item) => _pool.IdOf(_items[item]);

    public int ListedBy(string ranker)
    {
        int count = 0;
        foreach (int item in _pool.ColumnOf(ranker).Items)
        {
            count += _numbers[item] == LeftOut ? 0 : 1;
        }

        return count;
    }

    public ListShape Read(string ranker, Span<int> items, Span<int> ranks, Span<double> minMax)
    {
        Column column = _pool.ColumnOf(ranker);
        using var ofColumn = new Scratch<double>(column.Count);
        var shape = ListShape.Of(column, ofColumn.Span);
        for (int place = 0, row = 0; row < items.Length; place++)
        {
            // A row is written over until its item is a chosen one, which saves a branch that is hard to predict.
            (items[row], ranks[row], minMax[row]) = (_numbers[column.Items[place]], column.Ranks[place], ofColumn.Span[place]);
            row += items[row] == LeftOut ? 0 : 1;
        }

        return shape;
    }
}
