using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>A formula whose values are one function of the rank for all rankers.</summary>
internal abstract class RankFormula(Recipe recipe) : PooledFormula(recipe)
{
    protected abstract double ValueOf(int rank);

    protected sealed override void WriteValues(Column column, int poolCount, Span<double> values)
    {
        for (int place = 0; place < values.Length; place++)
        {
            values[place] = ValueOf(column.Ranks[place]);
        }
    }
}
