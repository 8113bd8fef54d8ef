namespace Preford.Models.Formulas;

/// <summary>
/// Inverse square rank: Σ 1 ÷ rank², × the number of rankers that list the item (Mourão, Martins and Magalhães, 2015).
/// </summary>
internal sealed class Isr(Recipe recipe) : RankFormula(recipe)
{
    public static FusionMethod Method { get; } = new("isr", recipe => new Isr(recipe));

    public static double InverseSquare(int rank) => 1 / ((double)rank * rank);

    protected override double ValueOf(int rank) => InverseSquare(rank);

    protected override void Reweigh(Span<double> values, Span<double> weights, int rankers) =>
        Scale(weights, (double)values.Length / rankers);
}
