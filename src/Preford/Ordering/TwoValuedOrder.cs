using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>Where each ranker only splits the items into good and bad, the best order is a sort.</summary>
/// <remarks>
/// With fᵢ in {0, 1} and ρ(u) = Σ wᵢ fᵢ(u), the margin of u over v is ρ(u) − ρ(v), so sorting by ρ overrules nothing
/// (Cohen, Schapire and Singer, Theorem 4). A potential is n · ρ(u) less a constant, and so sorts alike.
/// </remarks>
internal static class TwoValuedOrder
{
    /// <summary>Writes the first items of the order, for a vote that <see cref="Vote.IsTwoValued"/>.</summary>
    public static void Write(Vote vote, Comparison<int> tieBreak, Span<int> top)
    {
        using var potentials = new Scratch<double>(vote.Count);
        using var topPotentials = new Scratch<double>(top.Length);
        vote.WritePotentials(potentials.Span);
        ScoreOrder.Write(potentials.Span, tieBreak, top, topPotentials.Span);
    }
}
