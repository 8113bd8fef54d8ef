namespace Preford.Models.Formulas;

/// <summary>RBC: Σ w × (1 − φ) φ^(rank − 1), here divided by its maximum (Bailey, Moffat, Scholer and Thomas, 2017).</summary>
internal sealed class RankBiasedCentroid(Recipe recipe) : RankFormula(recipe)
{
    public static FusionMethod Method { get; } = new("rbc", recipe => new RankBiasedCentroid(recipe))
    {
        Weighting = Weighting.Given,
        Parameter = new("RBC", "phi", Default: 0.9, Min: 0, Max: 1)
        {
            Trials = [0.3, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.93, 0.95, 0.97, 0.98, 0.99],
        },
    };

    protected override double ValueOf(int rank) => Math.Pow(Recipe.ParameterOrDefault, rank - 1);
}
