using Preford.Preferences;
using Preford.Rankings;

namespace Preford.Tests.Support;

/// <summary>The paper's vote and Greedy-Order on a full table, word for word.</summary>
internal static class PlainVote
{
    /// <summary>The two ordering functions of Fig. 1, whose weights are ¼ and ¾.</summary>
    public static PlainRanking[] Figure1 =>
    [
        PlainRanking.Scored("f", ("a", 1), ("b", 2), ("c", 0)),
        PlainRanking.Scored("g", ("a", 0), ("b", 2), ("c", 1), ("d", 2)),
    ];

    /// <summary>Sixteenths that sum to 1, so that every sum is exact and ties are frequent.</summary>
    public static double[] Weights(Random random, int rankers)
    {
        int[] owners = Seeded.Many(16, _ => random.Next(rankers));
        return Seeded.Many(rankers, ranker => owners.Count(owner => owner == ranker) / 16.0);
    }

    /// <summary>PREF(u, v) = Σ wᵢ Rᵢ(u, v).</summary>
    public static double[][] Table(PlainRanking[] rankings, double[] weights, Unlisted unlisted, string[] ids)
    {
        var orderings = Array.ConvertAll(rankings, ranking => ranking.Preference(unlisted));
        return [.. ids.Select(u => ids.Select(v => orderings.Zip(weights, (r, w) => w * r(u, v)).Sum()).ToArray())];
    }

    /// <summary>Fig. 3, with the potentials summed afresh for each pick.</summary>
    public static int[] GreedyOrder(double[][] pref, string[] ids)
    {
        List<int> left = [.. Enumerable.Range(0, ids.Length)], order = [];
        while (left.Count > 0)
        {
            order.Add(left.OrderByDescending(v => left.Sum(u => pref[v][u] - pref[u][v]))
                .ThenByDescending(v => ids[v], PlainRanking.ByBytes).First());
            left.Remove(order[^1]);
        }

        return [.. order];
    }

    /// <summary>The highest AGREE of any order, by trying them all.</summary>
    public static double Optimum(WeightedVote vote) => Optimum(vote, Sequences.UpTo(vote.Count));

    private static double Optimum(WeightedVote vote, int[] items) => items.Select(first =>
    {
        int[] rest = Array.FindAll(items, item => item != first);
        return rest.Sum(item => vote.Pref(first, item)) + Optimum(vote, rest);
    }).DefaultIfEmpty().Max();
}
