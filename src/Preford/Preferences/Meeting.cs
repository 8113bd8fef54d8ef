namespace Preford.Preferences;

/// <summary>All that the votes say about one pair, in whole units, from the side of its lower number.</summary>
internal readonly record struct Meeting(int First, int Second, long Wins, long Losses, long Ties)
{
    public long Margin => Wins - Losses;

    public bool IsEmpty => (Wins | Losses | Ties) == 0;
}
