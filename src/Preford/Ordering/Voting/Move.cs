namespace Preford.Ordering.Voting;

/// <summary>Taking the item at one place of an order, and putting it at another. Places start at 0.</summary>
internal sealed record Move(int From, int To);
