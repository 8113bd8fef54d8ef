using System.Numerics.Tensors;
using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>Chooses the comparisons that most reduce the variance of the items that are likely to be at the top.</summary>
internal static class PairChoice
{
    // Only the likeliest items are paired, each with those near it in worth, so that a long list costs little more time.
    private const int FewestContenders = 100, Neighbours = 64;

    // A lead of so many deviations is not worth a question, and keeps an item out of the top.
    private const double Settled = 2.25;

    /// <summary>Up to <paramref name="count"/> pairs that share no item. None is left once the top is settled.</summary>
    public static List<(int One, int Other)> Of(WorthBelief belief, int top, int count, Func<int, int, bool> canAsk)
    {
        int[] order = belief.Order();
        double[] means = belief.Means.ToArray();
        int last = order[Math.Min(top, order.Length) - 1];
        double[] chances =
            [.. means.Select((mean, item) => Gaussian.Below((mean - means[last]) / Math.Sqrt(belief.Covariance(item, item))))];
        bool[] mayEnter = [.. means.Select((mean, item) => item == last || mean > means[last] || IsOpen(belief, item, last))];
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
                if ((mayEnter[one] || mayEnter[other]) && IsOpen(belief, one, other) && canAsk(one, other))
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

    private static bool IsOpen(WorthBelief belief, int one, int other) =>
        belief.Means[one] - belief.Means[other] is var lead
        && lead * lead < Settled * Settled * belief.VarianceOfLead(one, other);
}
