namespace Preford.Models.Formulas;

/// <summary>Copeland's rule: the pairs that an item wins by a majority, less those that it loses (Copeland, 1951).</summary>
internal sealed class Copeland(Recipe recipe) : MajorityFormula(recipe)
{
    public static FusionMethod Method { get; } = new("copeland", recipe => new Copeland(recipe))
    {
        Weighting = Weighting.Given,
        LinearStandIn = BordaFuse.Weighted,
    };

    public static FusionMethod Weighted { get; } = Method.WeightedForm("wcopeland");

    protected override void Score(Majority majority, Comparison<int> tieBreak, Span<double> scores)
    {
        majority.WritePotentials(scores);
        foreach (ref double score in scores)
        {
            score = MeanPreference.Of(1, score, majority.Count);
        }
    }
}
