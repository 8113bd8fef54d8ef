namespace Preford.Ordering;

/// <summary>An order of a graph's items, and the evidence of how good it is, in the graph's units.</summary>
/// <param name="Order">Every item, best first.</param>
/// <param name="NetAgreement">The weight of the edges that it agrees with.</param>
/// <param name="UpperBound">No order agrees with more than this.</param>
internal sealed record Solution(int[] Order, long NetAgreement, long UpperBound)
{
    public bool IsOptimal => NetAgreement >= UpperBound;

    /// <summary>The better order of the two, or this one if they tie, under the tighter bound.</summary>
    public Solution Or(Solution other) =>
        (other.NetAgreement > NetAgreement ? other : this) with { UpperBound = Math.Min(UpperBound, other.UpperBound) };
}
