using System.Runtime.CompilerServices;
using Preford.Features;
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

    /// <remarks>The weights are shared among the rankers that the table has.</remarks>
    public override (string Sum, string Score) ToSql(SqlQuery sql)
    {
        var named = Weights.Named.Select(one => $" WHEN {sql.Dialect.Text(one.Key)} THEN {SqlDialect.Number(one.Value)}");
        string weight = Weights.Named.Count == 0 ? "1" : $"CASE ranker{string.Concat(named)} ELSE {(Weights.Closed ? 0 : 1)} END";
        string total = $"(SELECT sum({sql.Dialect.Double(weight)}) FROM (SELECT DISTINCT ranker FROM preford_hits) AS rankers)";
        string term = Sums.RoundedInSql(TermInSql(sql.Dialect, share: $"({weight} * (1 / nullif({total}, 0)))"));
        string sum = sql.OfEntries($"coalesce(sum(CASE WHEN score IS NOT NULL THEN {term} END), 0)");
        return (sum, $"{sql.Dialect.Least}({sum}, 1.0)");
    }

    /// <summary>What <see cref="WriteTerms"/> writes, as an expression of an entry.</summary>
    protected abstract string TermInSql(SqlDialect dialect, string share);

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
