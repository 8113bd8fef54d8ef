using Preford.Tests.Support;
using Values = System.Collections.Generic.Dictionary<string, double>;

namespace Preford.Tests.Models.Formulas;

/// <summary>The plain twins of the normalisations and the untrained methods: each item's score as its paper has it.</summary>
internal static class PlainMethods
{
    public static string[] IdsOf(IEnumerable<PlainRanking> rankings) =>
        [.. rankings.SelectMany(ranking => ranking.Hits).Select(hit => hit.Id).Distinct()];

    public static Values Normalise(PlainRanking ranking, string norm, string[] pool)
    {
        var places = ranking.Places();
        if (places.Length == 0)
        {
            return [];
        }

        double max = places[0].Score, min = places[^1].Score, mean = places.Average(place => place.Score);
        double squares = places.Sum(place => Math.Pow(place.Score - mean, 2)), n = places.Length;
        Values values = places.ToDictionary(place => place.Id, place => (norm, isConstant: max == min) switch
        {
            ("rank", _) => 1 - (place.Rank - 1) / n,
            ("borda", _) => 1 - (place.Rank - 1.0) / pool.Length,
            ("max", _) when max > 0 => place.Score / max,
            ("min-max" or "max", var isConstant) => isConstant ? 1 : (place.Score - min) / (max - min),
            ("sum", var isConstant) => isConstant ? 1 / n : (place.Score - min) / places.Sum(other => other.Score - min),
            ("z-score", var isConstant) => isConstant ? 0 : (place.Score - mean) / Math.Sqrt(squares / n),
            ("dbsf", true) => 0.5,
            ("dbsf", false) => (place.Score - (mean - 3 * Math.Sqrt(squares / (n - 1)))) / (6 * Math.Sqrt(squares / (n - 1))),
            _ => throw new ArgumentOutOfRangeException(nameof(norm)),
        });
        return norm == "borda"
            ? pool.ToDictionary(id => id, id => values.GetValueOrDefault(id, 0.5 - (n - 1) / (2 * pool.Length)))
            : values;
    }

    public static Values Scores(string method, PlainRanking[] rankings, double[] weights, string norm, double parameter)
    {
        string[] pool = IdsOf(rankings);
        if (method is "copeland" or "wcopeland")
        {
            Func<string, string, int> majority = Majority(rankings, weights);
            return pool.ToDictionary(u => u, u => (double)pool.Sum(v => majority(u, v)));
        }

        Values[] lists = Array.ConvertAll(rankings, ranking => method switch
        {
            "rrf" or "wrrf" => ByRank(ranking, rank => 1 / (parameter + rank)),
            "isr" or "log-isr" or "logn-isr" => ByRank(ranking, rank => 1.0 / (rank * rank)),
            "rbc" => ByRank(ranking, rank => (1 - parameter) * Math.Pow(parameter, rank - 1)),
            "borda" or "wborda" => BordaPoints(ranking, pool),
            _ => Normalise(ranking, norm, pool),
        });
        return pool.ToDictionary(id => id, id =>
        {
            var listed = lists.Zip(weights).Where(list => list.First.ContainsKey(id)).ToArray();
            double[] values = [.. listed.Select(list => list.First[id]).Order()];
            double sum = listed.Sum(list => list.Second * list.First[id]);
            int count = values.Length;
            return method switch
            {
                "rrf" or "wrrf" or "combsum" or "wsum" or "rbc" or "borda" or "wborda" => sum,
                "combmnz" or "isr" => sum * count,
                "combgmnz" => sum * Math.Pow(count, parameter),
                "combanz" => sum / count,
                "combmax" => values[^1],
                "combmin" => values[0],
                "combmed" => count % 2 == 1 ? values[count / 2] : (values[count / 2 - 1] + values[count / 2]) / 2,
                "log-isr" => sum * Math.Log(count),
                "logn-isr" => sum * Math.Log(count + parameter),
                "wmnz" => values.Sum() * listed.Sum(list => list.Second),
                "mixed" => sum * Math.Sqrt(count),
                _ => throw new ArgumentOutOfRangeException(nameof(method)),
            };
        });
    }

    /// <summary>Condorcet-fuse: again and again, the item with the most net wins over those that are left.</summary>
    public static List<string> CondorcetOrder(PlainRanking[] rankings, double[] weights)
    {
        Func<string, string, int> majority = Majority(rankings, weights);
        List<string> left = [.. IdsOf(rankings).OrderDescending(PlainRanking.ByBytes)], order = [];
        while (left.Count > 0)
        {
            order.Add(left.MaxBy(u => left.Sum(v => majority(u, v)))!);
            left.Remove(order[^1]);
        }

        return order;
    }

    /// <summary>
    /// Asserts that scores are a rising linear map of the expected ones, which is all that showing them may do.
    /// </summary>
    public static void AssertSameUpToScale(Values expected, IReadOnlyList<(string Id, double Score)> hits)
    {
        Assert.Equal(expected.Count, hits.Count);
        Expect.Close(Stretched([.. hits.Select(hit => expected[hit.Id])]), Stretched([.. hits.Select(hit => hit.Score)]), 1e-6);

        static IEnumerable<double> Stretched(double[] scores) => scores.Select(
            score => scores.Max() - scores.Min() > 1e-10 ? (score - scores.Min()) / (scores.Max() - scores.Min()) : 0);
    }

    private static Func<string, string, int> Majority(PlainRanking[] rankings, double[] weights)
    {
        var votes = Array.ConvertAll(rankings, ranking => ranking.Preference(Preford.Rankings.Unlisted.Last));
        return (u, v) => Math.Sign(votes.Zip(weights).Sum(vote => vote.Second * (vote.First(u, v) - 0.5)));
    }

    private static Values ByRank(PlainRanking ranking, Func<int, double> valueOf) =>
        ranking.Places().ToDictionary(place => place.Id, place => valueOf(place.Rank));

    private static Values BordaPoints(PlainRanking ranking, string[] pool)
    {
        Values points = ByRank(ranking, rank => pool.Length - rank + 1);
        return pool.ToDictionary(id => id, id => points.GetValueOrDefault(id, (pool.Length - points.Count + 1) / 2.0));
    }
}
