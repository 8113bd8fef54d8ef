namespace Preford.Feedback;

/// <summary>One impression, laid over a pool.</summary>
/// <param name="Items">The item at each place. One that no ranker lists has the number after the pool's last.</param>
/// <param name="Clicked">Whether each place was clicked.</param>
internal sealed record ClickedList(int[] Items, bool[] Clicked)
{
    /// <summary>Orders lists by their content alone.</summary>
    public static Comparer<ClickedList> ContentOrder { get; } = Comparer<ClickedList>.Create((a, b) =>
        a.Items.SequenceCompareTo(b.Items) is var order and not 0 ? order : a.Clicked.SequenceCompareTo(b.Clicked));
}
