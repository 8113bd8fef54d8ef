using Preford.Rankings;

namespace Preford.Feedback;

/// <summary>One impression, laid over a pool.</summary>
/// <param name="Items">The item at each place. One that no ranker lists has the number after the pool's last.</param>
/// <param name="Clicked">Whether each place was clicked.</param>
internal sealed record ClickedList(int[] Items, bool[] Clicked)
{
    /// <summary>Orders lists by their content alone.</summary>
    public static Comparer<ClickedList> ContentOrder { get; } = Comparer<ClickedList>.Create((a, b) =>
        a.Items.SequenceCompareTo(b.Items) is var order and not 0 ? order : a.Clicked.SequenceCompareTo(b.Clicked));

    /// <summary>An item that was shown twice counts once: where it was first clicked, or else where it first stood.</summary>
    public static ClickedList Of(Pool pool, LoggedImpression shown)
    {
        int[] items = new int[shown.Items.Length];
        var placed = new HashSet<int>();
        foreach (int place in Enumerable.Range(0, items.Length).OrderByDescending(place => shown.Clicked[place]))
        {
            items[place] = shown.Items[place] is { } id && pool.Find(id) is >= 0 and int item && placed.Add(item)
                ? item
                : pool.Count;
        }

        return new(items, shown.Clicked);
    }
}
