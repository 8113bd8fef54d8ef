using System.Runtime.CompilerServices;
using Preford.Evaluation;
using Preford.Feedback;
using Preford.Models;

namespace Preford.Learning;

/// <summary>The weighted pairs that the additive learner fits for one query.</summary>
internal static class TrainingPairs
{
    public const int IdealDepth = 10;

    private const int Window = 30;

    private static readonly double[] FirstDiscounts = Array.ConvertAll(Sequences.UpTo(1024), Dcg.Discount);

    /// <summary>The factor by which a query whose weights sum to Σ counts log₂(1 + Σ), so that no query dominates.</summary>
    public static double ScaleFor(double sum) => Math.Log2(1 + sum) / sum;

    /// <summary>The pairs, scaled by <see cref="ScaleFor"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Pair[] Of(Example example, Model current)
    {
        Pair[] pairs = example.Feedback.Grades is { } grades
            ? WeightedByNdcg(grades, current.Top(example.Pool, int.MaxValue))
            : example.Feedback.Pairs.ToArray();
        double sum = 0;
        foreach (Pair pair in pairs)
        {
            sum += pair.Weight;
        }

        if (!double.IsNormal(sum))
        {
            return [];
        }

        double scale = ScaleFor(sum);
        foreach (ref Pair pair in pairs.AsSpan())
        {
            pair = pair with { Weight = pair.Weight * scale };
        }

        return pairs;
    }

    /// <summary>Pairs of unequal gain with an item near the top, each weighted by how much a swap would change nDCG.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Pair[] WeightedByNdcg(PoolGrades grades, int[] currentOrder)
    {
        int[] order = grades.SkipsUnjudged ? Array.FindAll(currentOrder, grades.Counts) : currentOrder;
        using var scratch = new Scratch<double>(2 * order.Length);
        Span<double> gains = scratch.Span[..order.Length], discounts = scratch.Span[order.Length..];
        for (int place = 0; place < order.Length; place++)
        {
            gains[place] = Dcg.Gain(grades.OfItems[order[place]]);
            discounts[place] = place < FirstDiscounts.Length ? FirstDiscounts[place] : Dcg.Discount(place);
        }

        double ideal = Dcg.Of(grades.All, IdealDepth);
        int window = Math.Min(Window, order.Length), count = 0;
        using var pairs = new Scratch<Pair>(window * order.Length);
        for (int upper = 0; upper < window; upper++)
        {
            for (int lower = upper + 1; lower < order.Length; lower++)
            {
                if (gains[upper] != gains[lower])
                {
                    double change = (gains[upper] - gains[lower]) * (discounts[upper] - discounts[lower]) / ideal;
                    pairs.Span[count++] =
                        change > 0 ? new(order[upper], order[lower], change) : new(order[lower], order[upper], -change);
                }
            }
        }

        return pairs.Span[..count].ToArray();
    }
}
