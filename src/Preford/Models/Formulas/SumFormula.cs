using System.Runtime.CompilerServices;
using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>Scores an item by a weighted mean, with one term for each ranker that listed it.</summary>
internal abstract class SumFormula(Recipe recipe) : Formula(recipe)
{
    protected sealed override bool IsSumOfParts => true;

    public sealed override void Score(Pool pool, Span<double> sums)
    {
        sums.Clear();
        double total = Weights.Total(pool);
        for (int column = 0; column < pool.ColumnCount; column++)
        {
            AddTerms(pool.ColumnAt(column), total, sums);
        }
    }

    public sealed override double[][] Parts(Pool pool, int[] items)
    {
        double total = Weights.Total(pool);
        return PartsOfSum(pool, items, pool.ColumnCount, (column, sums) => AddTerms(pool.ColumnAt(column), total, sums));
    }

    /// <summary>Writes the term of each place in a column that is not empty, given its ranker's share of the weight.</summary>
    protected abstract void WriteTerms(Column column, double share, Span<double> terms);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddTerms(Column column, double totalWeight, Span<double> sums)
    {
        if (column.Count > 0 && double.IsNormal(totalWeight))
        {
            using var terms = new Scratch<double>(column.Count);
            WriteTerms(column, Weights.Of(column.Ranker) * (1 / totalWeight), terms.Span);
            Sums.AddExactly(column.Items, terms.Span, sums);
        }
    }
}
