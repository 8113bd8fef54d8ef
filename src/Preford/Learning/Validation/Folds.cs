namespace Preford.Learning;

/// <summary>Of queries sorted by id, number i is held out in fold i mod <paramref name="Count"/>.</summary>
internal readonly record struct Folds(int Count, int Queries)
{
    public const int DefaultCount = 5;

    /// <summary>The folds that hold a query. With fewer queries than folds, this is leave-one-out.</summary>
    public int Used => Math.Min(Count, Queries);

    public int[] HeldOut(int fold) => Select(fold, heldOut: true);

    public int[] Training(int fold) => Select(fold, heldOut: false);

    private int[] Select(int fold, bool heldOut)
    {
        int count = Count;
        return [.. Enumerable.Range(0, Queries).Where(query => (query % count == fold) == heldOut)];
    }
}
