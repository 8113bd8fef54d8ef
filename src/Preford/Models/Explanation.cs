using Preford.Rankings;

namespace Preford.Models;

/// <summary>Splits the scores of a model's best hits among the rankers.</summary>
internal static class Explanation
{
    public static ExplainedHit<T>[] Of<T>(Model model, Pool pool, int top, Func<int, T> select)
    {
        int[] items = new int[Math.Min(top, pool.Count)];
        double[] scores = new double[items.Length];
        Array.Resize(ref items, model.Order(pool, items, scores));
        double[][] contributions = model.Contributions(pool, items);
        int[][] ranks = [.. Enumerable.Range(0, pool.ColumnCount).Select(column => RanksOf(items, pool, column))];
        return [.. items.Select(Explain)];

        ExplainedHit<T> Explain(int item, int place)
        {
            double total = contributions.Sum(column => column[place]);
            var shares = new Share[pool.ColumnCount];
            for (int column = 0; column < shares.Length; column++)
            {
                int rank = ranks[column][place];
                double score = total > 0 ? scores[place] * contributions[column][place] / total : 0;
                shares[column] = new(pool.RankerAt(column), rank == Column.UnlistedRank ? null : rank, score);
            }

            return new(select(item), pool.IdOf(item), scores[place], shares);
        }
    }

    private static int[] RanksOf(int[] items, Pool pool, int column)
    {
        int[] ranks = new int[pool.Count];
        pool.ColumnAt(column).WriteRanks(ranks);
        return Array.ConvertAll(items, item => ranks[item]);
    }
}
