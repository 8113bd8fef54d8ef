namespace Preford.Ordering;

/// <summary>An order of a graph's items, and the evidence of how good it is, in the graph's units.</summary>
/// <param name="Order">Every item, best first.</param>
/// <param name="NetAgreement">The weight of the edges that it agrees with.</param>
/// <param name="UpperBound">No order agrees with more than this.</param>
internal sealed record Solution(int[] Order, long NetAgreement, long UpperBound)
{
    public bool IsOptimal => NetAgreement >= UpperBound;
}
