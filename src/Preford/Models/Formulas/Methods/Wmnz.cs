namespace Preford.Models.Formulas;

/// <summary>
/// WMNZ: the sum of an item's normalised scores × the sum of the weights of the rankers that list it (Wu and Crestani, 2002).
/// </summary>
internal sealed class Wmnz(Recipe recipe) : PooledFormula(recipe)
{
    public static FusionMethod Method { get; } = new("wmnz", recipe => new Wmnz(recipe))
    {
        TakesNorm = true,
        Weighting = Weighting.Tuned,
    };

    // Each of those rankers brings its weight × the whole sum, which keeps the formula linear in the weights.
    protected override void Reweigh(Span<double> values, Span<double> weights, int rankers) =>
        values.Fill(Sums.Sorting(values) / rankers);
}
