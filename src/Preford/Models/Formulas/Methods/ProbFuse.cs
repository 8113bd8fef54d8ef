namespace Preford.Models.Formulas;

/// <summary>
/// ProbFuse: each list is cut into so many equal segments, and an item in the kth gets the chance that the ranker's items there
/// are relevant, ÷ k (Lillis, Toolan, Collier and Dunnion, 2006).
/// </summary>
internal sealed class ProbFuse(Recipe recipe) : TrainedFormula(recipe)
{
    public static FusionMethod Method { get; } = new("probfuse", recipe => new ProbFuse(recipe))
    {
        Estimate = (lists, recipe) => Chances(lists, (int)recipe.ParameterOrDefault),
        Parameter = new("ProbFuse", "segments", Default: 25, Min: 1, Max: 1000)
        {
            IsWhole = true,
            Trials = [2, 5, 10, 15, 20, 35, 50, 100],
        },
    };

    protected override double ValueOf(int rank, int length, double[] estimates)
    {
        int segment = (rank - 1) / SizeOf(length, (int)Recipe.ParameterOrDefault);
        return At(estimates, segment) / (segment + 1);
    }

    private static int SizeOf(int length, int segments) => (length + segments - 1) / segments;

    private static double[] Chances(IReadOnlyList<JudgedList> lists, int segments)
    {
        double[] sums = new double[segments];
        foreach (JudgedList list in lists)
        {
            int size = SizeOf(list.Count, segments);
            for (int segment = 0, start = 0; start < list.Count; segment++, start += size)
            {
                sums[segment] += list.Precision(start, Math.Min(start + size, list.Count));
            }
        }

        return Array.ConvertAll(sums, sum => sum / lists.Count);
    }
}
