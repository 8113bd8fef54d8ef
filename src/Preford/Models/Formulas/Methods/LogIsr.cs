namespace Preford.Models.Formulas;

/// <summary>
/// Log-ISR: Σ 1 ÷ rank², × the logarithm of the number of rankers that list the item (Mourão, Martins and Magalhães, 2015).
/// </summary>
/// <remarks>An item that only one ranker lists scores 0.</remarks>
internal sealed class LogIsr(Recipe recipe) : RankFormula(recipe)
{
    public static FusionMethod Method { get; } = new("log-isr", recipe => new LogIsr(recipe));

    protected override double ValueOf(int rank) => Isr.InverseSquare(rank);

    protected override void Reweigh(Span<double> values, Span<double> weights, int rankers) =>
        Scale(weights, values.Length > 1 ? Math.Log(values.Length, rankers) : 0);
}
