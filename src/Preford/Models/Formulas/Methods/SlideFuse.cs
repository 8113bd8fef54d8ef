namespace Preford.Models.Formulas;

/// <summary>
/// SlideFuse: as PosFuse, with each chance averaged over the ranks within a window to either side (Lillis, Toolan, Collier and
/// Dunnion, 2008).
/// </summary>
internal sealed class SlideFuse(Recipe recipe) : TrainedFormula(recipe)
{
    public static FusionMethod Method { get; } = new("slidefuse", recipe => new SlideFuse(recipe))
    {
        Estimate = (lists, _) => PosFuse.ChancesByRank(lists),
        Parameter = new("SlideFuse", "window", Default: 5, Min: 0, Max: 1000)
        {
            IsWhole = true,
            Trials = [1, 2, 3, 8, 12, 20, 40, 100],
        },
    };

    protected override double ValueOf(int rank, int length, double[] estimates)
    {
        int window = (int)Recipe.ParameterOrDefault;
        int start = Math.Max(rank - 1 - window, 0), end = Math.Min(rank + window, length);
        double sum = 0;
        for (int place = start; place < Math.Min(end, estimates.Length); place++)
        {
            sum += estimates[place];
        }

        return sum / (end - start);
    }
}
