namespace Preford.Models.Formulas;

/// <summary>
/// CombGMNZ: the sum of an item's normalised scores × the number of rankers that list it, to the power γ (Lee, 1997).
/// </summary>
internal sealed class CombGmnz(Recipe recipe) : PooledFormula(recipe)
{
    public static FusionMethod Method { get; } = new("combgmnz", recipe => new CombGmnz(recipe))
    {
        Aliases = ["gmnz"],
        TakesNorm = true,
        Parameter = new("CombGMNZ", "gamma", Default: 0.5, Min: 0, Max: 10)
        {
            Trials = [0.1, 0.25, 0.75, 1, 2],
        },
    };

    protected override void Reweigh(Span<double> values, Span<double> weights, int rankers) =>
        Scale(weights, Math.Pow((double)values.Length / rankers, Recipe.ParameterOrDefault));
}
