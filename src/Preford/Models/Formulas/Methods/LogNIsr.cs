namespace Preford.Models.Formulas;

/// <summary>
/// LogN-ISR: Σ 1 ÷ rank², × log(σ + the number of rankers that list the item) (Mourão, Martins and Magalhães, 2015).
/// </summary>
internal sealed class LogNIsr(Recipe recipe) : RankFormula(recipe)
{
    public static FusionMethod Method { get; } = new("logn-isr", recipe => new LogNIsr(recipe))
    {
        Parameter = new("LogN-ISR", "sigma", Default: 0.01, Min: 0, Max: 1)
        {
            Trials = [0.03, 0.1, 0.3, 0.6, 1],
        },
    };

    protected override double ValueOf(int rank) => Isr.InverseSquare(rank);

    protected override void Reweigh(Span<double> values, Span<double> weights, int rankers)
    {
        double sigma = Recipe.ParameterOrDefault;
        Scale(weights, values.Length + sigma > 1 ? Math.Log(values.Length + sigma, rankers + sigma) : 0);
    }
}
