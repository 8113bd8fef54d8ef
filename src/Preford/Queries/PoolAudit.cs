namespace Preford.Rankings;

/// <summary>Warns of signs that the ids of one query's rankings are not what their caller meant.</summary>
internal static class PoolAudit
{
    public static IEnumerable<string> Warnings(Pool pool)
    {
        int[] filled =
        [
            .. Enumerable.Range(0, pool.ColumnCount)
                .Where(column => pool.ColumnAt(column).Count > 0)
                .OrderBy(pool.RankerAt, ByteOrder.Instance),
        ];
        foreach (int column in filled)
        {
            if (pool.ColumnAt(column).RepeatedItem is int item)
            {
                yield return $"{pool.RankerAt(column)} lists \"{pool.IdOf(item)}\" more than once. "
                    + "Each such item counts once, at its best place.";
            }
        }

        bool[] sharesAnItem = new bool[pool.ColumnCount];
        SharedItems.Mark(pool, sharesAnItem);
        int[] alone = Array.FindAll(filled, column => !sharesAnItem[column]);
        if (filled.Length > 1 && alone.Length > 0)
        {
            yield return $"No other ranking shares an item with {string.Join(", ", alone.Select(pool.RankerAt))}: "
                + $"{Sample(alone[0])}, and {Sample(filled.First(column => column != alone[0]))}. Ids are compared as text.";
        }

        string Sample(int column) => $"{pool.RankerAt(column)} has \"{pool.IdOf(pool.ColumnAt(column).Items[0])}\"";
    }
}
