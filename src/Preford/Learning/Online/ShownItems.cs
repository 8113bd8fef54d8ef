using Preford.Features;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>The items of an impression, numbered by their places, as a source of features.</summary>
internal sealed class ShownItems(Impression impression) : IFeatureSource
{
    public int Count => impression.Ids.Count;

    public SignalColumns Signals => impression.Signals;

    public string IdOf(int item) => impression.Ids[item];

    public int ListedBy(string ranker) => ColumnOf(ranker) is { } column ? Count - column.Ranks.Count(Column.UnlistedRank) : 0;

    public ListShape Read(string ranker, Span<int> items, Span<int> ranks, Span<double> minMax)
    {
        ShownColumn column = ColumnOf(ranker)!;
        for (int place = 0, row = 0; row < items.Length; place++)
        {
            if (column.Ranks[place] != Column.UnlistedRank)
            {
                (items[row], ranks[row], minMax[row]) = (place, column.Ranks[place], column.MinMax[place]);
                row++;
            }
        }

        return column.Shape;
    }

    private ShownColumn? ColumnOf(string ranker)
    {
        foreach (ShownColumn column in impression.Columns)
        {
            if (column.Ranker == ranker)
            {
                return column;
            }
        }

        return null;
    }
}
