namespace Preford.Models.Formulas;

/// <summary>
/// Borda-fuse: of n items, a ranker gives its first n points, its second n − 1, and so on. The items that it does not list
/// split the points that are left (Aslam and Montague, 2001).
/// </summary>
internal sealed class BordaFuse(Recipe recipe) : PooledFormula(recipe)
{
    public static FusionMethod Method { get; } = new("borda", recipe => new BordaFuse(recipe))
    {
        Aliases = ["bordafuse"],
        Weighting = Weighting.Given,
    };

    public static FusionMethod Weighted { get; } = Method.WeightedForm("wborda", "wbordafuse", "weighted-bordafuse");

    protected override Normalisation Norm => Normalisation.Borda;
}
