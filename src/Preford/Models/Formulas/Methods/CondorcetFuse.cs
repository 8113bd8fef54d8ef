using Preford.Ordering;

namespace Preford.Models.Formulas;

/// <summary>
/// Condorcet-fuse: an item goes above another if most of the rankers' weight puts it there (Montague and Aslam, 2002).
/// </summary>
/// <remarks>
/// The paper sorts by that rule, which leaves the order within a cycle to chance. Greedy-Order settles it here, and still puts
/// any group of items that beats all the rest above them.
/// </remarks>
internal sealed class CondorcetFuse(Recipe recipe) : MajorityFormula(recipe)
{
    public static FusionMethod Method { get; } = new("condorcet", recipe => new CondorcetFuse(recipe))
    {
        Weighting = Weighting.Given,
        LinearStandIn = BordaFuse.Weighted,
    };

    public static FusionMethod Weighted { get; } = Method.WeightedForm("wcondorcet", "weighted-condorcet");

    protected override void Score(Majority majority, Comparison<int> tieBreak, Span<double> scores)
    {
        using var order = new Scratch<int>(scores.Length);
        GreedyOrder.Write(majority, tieBreak, order.Span);
        for (int place = 0; place < scores.Length; place++)
        {
            scores[order.Span[place]] = (double)(scores.Length - place) / scores.Length;
        }
    }
}
