using Preford.Rankings;

namespace Preford.Models;

/// <summary>Splits the scores of a model's best hits among the rankers and its other sources.</summary>
internal static class Explanation
{
    public static ExplainedHit<T>[] Of<T>(Model model, Pool pool, int top, Func<int, T> select, Selection? given = null)
    {
        Selection selection = given ?? new(model.Derived.Calibration);
        int[] items = new int[selection.DepthFor(pool, top)];
        double[] scores = new double[items.Length], chances = new double[selection.ChancesFor(pool)];
        Func<int[], double[][]> partsOf = model.Scorer.OrderWithParts(model.Derived.AddTo(pool), items, scores);
        var ownScores = items.Zip(scores).ToDictionary();
        items = items[..selection.Apply(pool, items, scores, chances, top)];
        double[][] parts = ScaledTo(Array.ConvertAll(items, item => ownScores[item]), partsOf(items));
        int[][] ranks = [.. Enumerable.Range(0, pool.ColumnCount).Select(column => RanksOf(items, pool, column))];
        IReadOnlyList<string> others = model.Scorer.OtherSources;
        return [.. items.Select(Explain)];

        ExplainedHit<T> Explain(int item, int place)
        {
            var shares = new Share[parts.Length];
            for (int column = 0; column < pool.ColumnCount; column++)
            {
                int rank = ranks[column][place];
                shares[column] = new(pool.RankerAt(column), rank == Column.UnlistedRank ? null : rank, parts[column][place]);
            }

            for (int other = 0; other < others.Count; other++)
            {
                shares[pool.ColumnCount + other] = new(others[other], Rank: null, parts[pool.ColumnCount + other][place]);
            }

            shares = selection.Rules?.RuleOf(item) is { } rule
                ? [.. shares, new(rule, Rank: null, scores[place] - ownScores[item])]
                : shares;
            double? chance = chances is [] ? null : chances[item];
            return new(select(item), pool.IdOf(item), scores[place], shares) { Probability = chance };
        }
    }

    /// <summary>Scales the sources' parts in place, so that those of each item sum to its score.</summary>
    public static double[][] ScaledTo(ReadOnlySpan<double> scores, double[][] parts)
    {
        for (int place = 0; place < scores.Length; place++)
        {
            double total = 0;
            foreach (double[] column in parts)
            {
                total += column[place];
            }

            foreach (double[] column in parts)
            {
                column[place] = total == 0 ? 0 : scores[place] * column[place] / total;
            }
        }

        return parts;
    }

    private static int[] RanksOf(int[] items, Pool pool, int column)
    {
        int[] ranks = new int[pool.Count];
        pool.ColumnAt(column).WriteRanks(ranks);
        return Array.ConvertAll(items, item => ranks[item]);
    }
}
