namespace Preford.Models.Formulas;

/// <summary>CombANZ: the mean of an item's normalised scores, over the rankers that list it (Fox and Shaw, 1994).</summary>
internal sealed class CombAnz(Recipe recipe) : PooledFormula(recipe)
{
    public static FusionMethod Method { get; } = new("combanz", recipe => new CombAnz(recipe))
    {
        Aliases = ["anz"],
        TakesNorm = true,
    };

    protected override void Reweigh(Span<double> values, Span<double> weights, int rankers) => weights.Fill(1.0 / values.Length);
}
