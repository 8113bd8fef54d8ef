using System.Numerics.Tensors;
using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>Chooses the comparisons that most reduce the variance of the items that are likely to be at the top.</summary>
internal static class PairChoice
{
    // Only the likeliest items are paired, each with those near it in worth, so that a long list costs little more time.
    private const int FewestContenders = 100, Neighbours = 64;

    /// <summary>Up to <paramref name="count"/> pairs that share no item.</summary>
    public static List<(int One, int Other)> Of(WorthBelief belief, int top, int count, Func<int, int, bool> canAsk)
    {
        int[] order = belief.Order();
        double[] means = belief.Means.ToArray();
        double cut = means[order[Math.Min(top, order.Length) - 1]];
        double[] chances =
            [.. means.Select((mean, item) => Gaussian.Below((mean - cut) / Math.Sqrt(belief.Covariance(item, item))))];
        int[] contenders =
        [
            .. order.OrderByDescending(item => chances[item]).Take(Math.Max(FewestContenders, 2 * Math.Min(top, order.Length)))
                .OrderByDescending(item => means[item]),
        ];

        // An answer about (a, b) lowers item i's variance in proportion to (Σᵢₐ − Σᵢᵦ)², so a weighted sum is a distance of rows.
        double[] weights = Array.ConvertAll(contenders, item => Math.Sqrt(chances[item]));
        double[][] rows = Array.ConvertAll(contenders, one =>
        {
            double[] row = new double[contenders.Length];
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = weights[i] * belief.Covariance(one, contenders[i]);
            }

            return row;
        });
        List<(int, int, double)> pairs = [];
        for (int a = 0; a < contenders.Length; a++)
        {
            for (int b = a + 1; b < Math.Min(contenders.Length, a + 1 + Neighbours); b++)
            {
                (int one, int other) = (contenders[a], contenders[b]);
                if (canAsk(one, other))
                {
                    // A probit answer removes φ² ÷ Φ(1 − Φ) of that, which is near (2 ÷ π) · exp(−(1 − 2 ÷ π) z²).
                    double spread = belief.VarianceOfLead(one, other) + belief.Noise, lead = means[one] - means[other];
                    double distance = TensorPrimitives.Distance<double>(rows[a], rows[b]);
                    pairs.Add((one, other, distance * distance / spread * Math.Exp(-(1 - 2 / Math.PI) * lead * lead / spread)));
                }
            }
        }

        return Disjoint(pairs, count);
    }

    /// <summary>The most valuable pairs that share no item, taken greedily.</summary>
    public static List<(int One, int Other)> Disjoint(IEnumerable<(int One, int Other, double Value)> pairs, int count)
    {
        var queue = new PriorityQueue<(int One, int Other), double>(pairs.Select(pair => ((pair.One, pair.Other), -pair.Value)));
        HashSet<int> used = [];
        List<(int, int)> chosen = [];
        while (chosen.Count < count && queue.TryDequeue(out var pair, out _))
        {
            if (!used.Contains(pair.One) && !used.Contains(pair.Other))
            {
                used.UnionWith([pair.One, pair.Other]);
                chosen.Add(pair);
            }
        }

        return chosen;
    }
}
