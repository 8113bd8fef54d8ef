namespace Preford.Rankings;

/// <summary>Finds the rankings that share an item with another. One that shares none may use different ids.</summary>
internal static class SharedItems
{
    /// <summary>Sets the flag of each column that shares an item, and leaves the other flags as they are.</summary>
    public static void Mark(Pool pool, Span<bool> sharesAnItem)
    {
        using var firstColumn = new Scratch<int>(pool.Count);
        firstColumn.Span.Fill(-1);
        for (int index = 0; index < pool.ColumnCount; index++)
        {
            foreach (int item in pool.ColumnAt(index).Items)
            {
                if (firstColumn.Span[item] is >= 0 and int first)
                {
                    sharesAnItem[first] = sharesAnItem[index] = true;
                }
                else
                {
                    firstColumn.Span[item] = index;
                }
            }
        }
    }
}
