using Preford.Ordering;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>A model that scores each item by a formula, and sorts.</summary>
internal abstract class FormulaModel<TFormula>(TFormula formula, IReadOnlyDictionary<string, RankerProfile>? profiles)
    : Model(profiles)
    where TFormula : Formula
{
    public TFormula Formula => formula;

    internal sealed override int Order(Pool pool, Span<int> items, Span<double> scores, CancellationToken cancellation = default)
    {
        using var sums = new Scratch<double>(pool.Count);
        formula.Score(pool, sums.Span);
        ScoreOrder.Write(sums.Span, pool.TieBreak, items, scores);
        foreach (ref double score in scores)
        {
            score = formula.ToUnit(score);
        }

        return items.Length;
    }

    internal sealed override double[][] Contributions(Pool pool, int[] items) => formula.Parts(pool, items);
}
