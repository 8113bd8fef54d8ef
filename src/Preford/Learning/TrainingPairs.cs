using Preford.Evaluation;
using Preford.Feedback;
using Preford.Models;

namespace Preford.Learning;

/// <summary>The weighted pairs that the additive learner fits for one query.</summary>
internal static class TrainingPairs
{
    private const int Window = 30;
    private const int IdealDepth = 10;

    /// <summary>The pairs, scaled so that a query whose weights sum to Σ counts log₂(1 + Σ), and no query dominates.</summary>
    public static Pair[] Of(Example example, Model current)
    {
        Pair[] pairs = example.Feedback.Grades is { } grades
            ? WeightedByNdcg(grades, current.Top(example.Pool, int.MaxValue))
            : example.Feedback.Pairs.ToArray();
        double sum = pairs.Sum(pair => pair.Weight);
        if (!double.IsNormal(sum))
        {
            return [];
        }

        double scale = Math.Log2(1 + sum) / sum;
        foreach (ref Pair pair in pairs.AsSpan())
        {
            pair = pair with { Weight = pair.Weight * scale };
        }

        return pairs;
    }

    /// <summary>Pairs of unequal gain with an item near the top, each weighted by how much a swap would change nDCG.</summary>
    private static Pair[] WeightedByNdcg(PoolGrades grades, int[] currentOrder)
    {
        int[] order = Array.FindAll(currentOrder, grades.Counts);
        double[] gains = Array.ConvertAll(order, item => Dcg.Gain(grades.OfItems[item]));
        double[] discounts = [.. Enumerable.Range(0, order.Length).Select(Dcg.Discount)];
        double ideal = Dcg.Of(grades.All, IdealDepth);
        var pairs = new List<Pair>();
        for (int upper = 0; upper < Math.Min(Window, order.Length); upper++)
        {
            for (int lower = upper + 1; lower < order.Length; lower++)
            {
                if (gains[upper] != gains[lower])
                {
                    double change = (gains[upper] - gains[lower]) * (discounts[upper] - discounts[lower]) / ideal;
                    pairs.Add(change > 0 ? new(order[upper], order[lower], change) : new(order[lower], order[upper], -change));
                }
            }
        }

        return [.. pairs];
    }
}
