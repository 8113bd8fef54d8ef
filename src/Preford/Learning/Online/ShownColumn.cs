using Preford.Features;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>What one ranker said about the items that were shown.</summary>
/// <param name="Ranker">Its name.</param>
/// <param name="Profile">The length and the kind of its ranking.</param>
/// <param name="Shape">The shape of that ranking's scores.</param>
/// <param name="Ranks">The rank that it gave each shown item, or <see cref="Column.UnlistedRank"/>.</param>
/// <param name="MinMax">Each shown item's min-max score, or 0.</param>
internal sealed record ShownColumn(string Ranker, RankerProfile Profile, ListShape Shape, int[] Ranks, double[] MinMax)
{
    /// <summary>The columns of a pool that are not empty, in the byte order of their rankers.</summary>
    public static ShownColumn[] Of(Pool pool, ReadOnlySpan<int> shown)
    {
        using var placeOfItem = new Scratch<int>(pool.Count);
        using var minMax = new Scratch<double>(pool.Count);
        placeOfItem.Span.Fill(-1);
        for (int place = 0; place < shown.Length; place++)
        {
            placeOfItem.Span[shown[place]] = place;
        }

        var columns = new List<ShownColumn>(pool.ColumnCount);
        for (int index = 0; index < pool.ColumnCount; index++)
        {
            if (pool.ColumnAt(index) is { Count: > 0 } column)
            {
                columns.Add(Of(column, placeOfItem.Span, shown.Length, minMax.Span[..column.Count]));
            }
        }

        columns.Sort(static (a, b) => ByteOrder.Instance.Compare(a.Ranker, b.Ranker));
        return [.. columns];
    }

    private static ShownColumn Of(Column column, ReadOnlySpan<int> placeOfItem, int shownCount, Span<double> minMax)
    {
        var shape = ListShape.Of(column, minMax);
        var shown = new ShownColumn(
            column.Ranker, new(column.Count, column.Kind), shape, new int[shownCount], new double[shownCount]);
        shown.Ranks.AsSpan().Fill(Column.UnlistedRank);
        ReadOnlySpan<int> items = column.Items;
        for (int i = 0; i < items.Length; i++)
        {
            if (placeOfItem[items[i]] is >= 0 and int place)
            {
                (shown.Ranks[place], shown.MinMax[place]) = (column.Ranks[i], minMax[i]);
            }
        }

        return shown;
    }
}
