using System.Runtime.CompilerServices;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>Scores each item of a pool by a weighted sum, with one term for each ranker that listed it.</summary>
internal abstract class SumFormula : Formula
{
    // Adding and subtracting this rounds a term to a multiple of 2⁻⁴². Sums of such terms below it are exact,
    // so neither a score nor a tie depends on the order of the rankers.
    private const double Headroom = 1024;

    /// <summary>The sum of the weights in play, by which every term is divided.</summary>
    public abstract double TotalWeight(Pool pool);

    public sealed override void Score(Pool pool, Span<double> sums)
    {
        sums.Clear();
        double total = TotalWeight(pool);
        using var terms = new Scratch<double>(pool.Count);
        for (int column = 0; column < pool.ColumnCount; column++)
        {
            AddTerms(pool.ColumnAt(column), total, terms.Span, sums);
        }
    }

    public sealed override double[][] Parts(Pool pool, int[] items)
    {
        double total = TotalWeight(pool);
        using var ofPlaces = new Scratch<double>(pool.Count);
        using var ofItems = new Scratch<double>(pool.Count);
        double[][] terms = new double[pool.ColumnCount][];
        for (int column = 0; column < terms.Length; column++)
        {
            ofItems.Span.Clear();
            AddTerms(pool.ColumnAt(column), total, ofPlaces.Span, ofItems.Span);
            terms[column] = new double[items.Length];
            for (int place = 0; place < items.Length; place++)
            {
                terms[column][place] = ofItems.Span[items[place]];
            }
        }

        return terms;
    }

    /// <summary>Writes the weighted term, times <paramref name="scale"/>, of each place in a column that is not empty.</summary>
    protected abstract void WriteTerms(Column column, double scale, Span<double> terms);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddTerms(Column column, double totalWeight, Span<double> terms, Span<double> sums)
    {
        if (column.Count == 0 || !double.IsNormal(totalWeight))
        {
            return;
        }

        ReadOnlySpan<int> items = column.Items;
        terms = terms[..items.Length];
        WriteTerms(column, 1 / totalWeight, terms);
        for (int place = 0; place < items.Length; place++)
        {
            sums[items[place]] += terms[place] + Headroom - Headroom;
        }
    }
}
