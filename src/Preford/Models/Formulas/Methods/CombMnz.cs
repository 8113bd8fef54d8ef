namespace Preford.Models.Formulas;

/// <summary>CombMNZ: the sum of an item's normalised scores × the number of rankers that list it (Fox and Shaw, 1994).</summary>
internal sealed class CombMnz(Recipe recipe) : PooledFormula(recipe)
{
    public static FusionMethod Method { get; } = new("combmnz", recipe => new CombMnz(recipe))
    {
        Aliases = ["mnz"],
        TakesNorm = true,
    };

    protected override void Reweigh(Span<double> values, Span<double> weights, int rankers) =>
        Scale(weights, (double)values.Length / rankers);
}
