namespace Preford.Models.Formulas;

/// <summary>MAPFuse: Σ the ranker's mean average precision in training ÷ rank (Lillis et al., 2010).</summary>
internal sealed class MapFuse(Recipe recipe) : TrainedFormula(recipe)
{
    public static FusionMethod Method { get; } = new("mapfuse", recipe => new MapFuse(recipe))
    {
        Estimate = (lists, _) => [lists.Average(list => list.AveragePrecision)],
    };

    protected override double ValueOf(int rank, int length, double[] estimates) => At(estimates, 0) / rank;
}
