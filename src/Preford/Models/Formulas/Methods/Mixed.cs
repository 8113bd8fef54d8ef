namespace Preford.Models.Formulas;

/// <summary>
/// Mixed: Σ w × the normalised score, × the root of the number of rankers that list the item (Wu and Crestani, 2002).
/// </summary>
internal sealed class Mixed(Recipe recipe) : PooledFormula(recipe)
{
    public static FusionMethod Method { get; } = new("mixed", recipe => new Mixed(recipe))
    {
        TakesNorm = true,
        Weighting = Weighting.Tuned,
    };

    protected override void Reweigh(Span<double> values, Span<double> weights, int rankers) =>
        Scale(weights, Math.Sqrt((double)values.Length / rankers));
}
