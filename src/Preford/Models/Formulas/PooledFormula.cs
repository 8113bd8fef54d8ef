using System.Numerics.Tensors;
using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>Scores an item by Σ weight × value, where the weights may depend on all the values that it was given.</summary>
/// <remarks>
/// The weights sum to 1 at most, so the sum lies between the pool's floor and ceiling, and that range is mapped to [0, 1].
/// Terms are added in sorted order, so the order of the rankers does not matter, and tiny sums stay apart.
/// </remarks>
internal abstract class PooledFormula(Recipe recipe) : Formula(recipe)
{
    // Sums that are equal on paper can differ in their last bits. Without those, they tie.
    private const int NoisyBits = 14;

    protected virtual Normalisation Norm => Recipe.NormOrDefault;

    public sealed override void Score(Pool pool, Span<double> sums)
    {
        using ValueTable table = Tabulate(pool);
        (double[] shares, int rankers) = SharesOf(pool);
        Span<double> values = stackalloc double[shares.Length], weights = stackalloc double[shares.Length];
        Span<int> columns = stackalloc int[shares.Length];
        for (int item = 0; item < sums.Length; item++)
        {
            int count = table.Read(item, values, columns);
            Weigh(values[..count], columns[..count], shares, weights[..count], rankers);
            for (int i = 0; i < count; i++)
            {
                values[i] *= weights[i];
            }

            double sum = Math.Max(0, Sums.Sorting(values[..count]) - table.Floor);
            sums[item] = WithoutNoise(sum / (table.Ceiling - table.Floor));
        }

        if (!Array.Exists(shares, share => share > 0))
        {
            sums.Clear();
        }
    }

    /// <remarks>
    /// Each value is counted from the floor. Weight that an item did not use stands for a value of 0, which is above a negative
    /// floor: that lead goes to the rankers whose weight it was.
    /// </remarks>
    public sealed override double[][] Parts(Pool pool, int[] items)
    {
        using ValueTable table = Tabulate(pool);
        (double[] shares, int rankers) = SharesOf(pool);
        double[][] parts = Array.ConvertAll(shares, _ => new double[items.Length]);
        double range = table.Ceiling - table.Floor;
        Span<double> values = stackalloc double[shares.Length], weights = stackalloc double[shares.Length];
        Span<double> unused = stackalloc double[shares.Length];
        Span<int> columns = stackalloc int[shares.Length];
        for (int place = 0; place < items.Length; place++)
        {
            int count = table.Read(items[place], values, columns);
            Weigh(values[..count], columns[..count], shares, weights[..count], rankers);
            shares.CopyTo(unused);
            for (int i = 0; i < count; i++)
            {
                parts[columns[i]][place] = weights[i] * Math.Max(0, values[i] - table.Floor) / range;
                unused[columns[i]] = Math.Max(0, unused[columns[i]] - weights[i]);
            }

            if (table.Floor < 0 && TensorPrimitives.Sum<double>(unused) is > 0 and double allUnused)
            {
                double lead = Math.Max(0, 1 - TensorPrimitives.Sum<double>(weights[..count])) * -table.Floor / range;
                for (int column = 0; column < parts.Length; column++)
                {
                    parts[column][place] += lead * unused[column] / allUnused;
                }
            }
        }

        return parts;
    }

    protected static void Scale(Span<double> weights, double factor)
    {
        foreach (ref double weight in weights)
        {
            weight *= factor;
        }
    }

    /// <summary>Writes the value of each place in a column that is not empty: by default, its normalised score.</summary>
    protected virtual void WriteValues(Column column, int poolCount, Span<double> values) =>
        Norm.Write(column, poolCount, values);

    /// <summary>The value of the items that a column does not list, if they have one.</summary>
    protected virtual double? ValueOfUnlisted(Column column, int poolCount) =>
        Norm.OfUnlisted(column.Count, poolCount);

    /// <summary>Adjusts the weights of one item's values. Left alone, they give the weighted mean over all rankers.</summary>
    /// <param name="values">One or more, each from another ranker.</param>
    /// <param name="weights">Each of those rankers' share of all the weight.</param>
    /// <param name="rankers">How many rankers there are in all.</param>
    protected virtual void Reweigh(Span<double> values, Span<double> weights, int rankers)
    {
    }

    private static double WithoutNoise(double sum) => BitConverter.Int64BitsToDouble(
        (BitConverter.DoubleToInt64Bits(sum) + (1L << (NoisyBits - 1))) >> NoisyBits << NoisyBits);

    private void Weigh(Span<double> values, ReadOnlySpan<int> columns, double[] shares, Span<double> weights, int rankers)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            weights[i] = shares[columns[i]];
        }

        if (!values.IsEmpty)
        {
            Reweigh(values, weights, rankers);
        }
    }

    private (double[] Shares, int Rankers) SharesOf(Pool pool)
    {
        string[] rankers = [.. Enumerable.Range(0, pool.ColumnCount).Select(pool.RankerAt)];
        double total = Weights.Total(pool);
        return (Array.ConvertAll(rankers, ranker => total > 0 ? Weights.Of(ranker) / total : 0),
            rankers.Count(Weights.Admits));
    }

    private ValueTable Tabulate(Pool pool)
    {
        var table = new ValueTable(pool.Count, pool.ColumnCount);
        using var values = new Scratch<double>(pool.Count);
        for (int index = 0; index < pool.ColumnCount; index++)
        {
            Column column = pool.ColumnAt(index);
            if (column.Count == 0 || !Weights.Admits(column.Ranker))
            {
                continue;
            }

            if (ValueOfUnlisted(column, pool.Count) is double unlisted)
            {
                for (int item = 0, count = pool.Count; item < count; item++)
                {
                    table.Set(item, index, unlisted);
                }
            }

            WriteValues(column, pool.Count, values.Span[..column.Count]);
            for (int place = 0; place < column.Count; place++)
            {
                table.Set(column.Items[place], index, values.Span[place]);
            }
        }

        return table;
    }
}
