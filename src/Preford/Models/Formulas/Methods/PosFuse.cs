namespace Preford.Models.Formulas;

/// <summary>PosFuse: Σ the chance that the ranker has a relevant item at that rank (Lillis et al., 2010).</summary>
internal sealed class PosFuse(Recipe recipe) : TrainedFormula(recipe)
{
    public static FusionMethod Method { get; } = new("posfuse", recipe => new PosFuse(recipe))
    {
        Estimate = (lists, _) => ChancesByRank(lists),
    };

    /// <summary>For each rank, the share of the lists that reach it whose item there is relevant.</summary>
    public static double[] ChancesByRank(IReadOnlyList<JudgedList> lists)
    {
        double[] relevant = new double[lists.Max(list => list.Count)], reached = new double[relevant.Length];
        foreach (JudgedList list in lists)
        {
            for (int place = 0; place < list.Count; place++)
            {
                relevant[place] += list.Precision(place, place + 1);
                reached[place] += list.Has(place) ? 1 : 0;
            }
        }

        return [.. relevant.Zip(reached, (part, whole) => whole > 0 ? part / whole : 0)];
    }

    protected override double ValueOf(int rank, int length, double[] estimates) => At(estimates, rank - 1);
}
