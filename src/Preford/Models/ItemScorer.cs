using Preford.Ordering;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>A scorer that gives each item a number, so that its best order is a sort.</summary>
internal abstract class ItemScorer(IReadOnlyDictionary<string, RankerProfile>? profiles) : Scorer(profiles)
{
    /// <summary>Whether an item's number is exactly the sum of its <see cref="Scorer.Parts"/>.</summary>
    protected virtual bool IsSumOfParts => false;

    /// <summary>Writes each item's number.</summary>
    public abstract void Score(Pool pool, Span<double> sums);

    /// <summary>Maps such a number into [0, 1], keeping its order.</summary>
    public virtual double ToUnit(double sum) => Math.Min(sum, 1);

    public sealed override void Order(Pool pool, Span<int> items, Span<double> scores, CancellationToken cancellation)
    {
        using var sums = new Scratch<double>(pool.Count);
        Score(pool, sums.Span);
        Sort(sums.Span, pool, items, scores);
    }

    public sealed override Func<int[], double[][]> OrderWithParts(Pool pool, Span<int> items, Span<double> scores)
    {
        // Beyond 8 MB of parts, a second pass costs less than keeping them.
        if (!IsSumOfParts || (long)pool.Count * pool.ColumnCount > 1 << 20)
        {
            return base.OrderWithParts(pool, items, scores);
        }

        double[][] parts = Parts(pool, Sequences.UpTo(pool.Count));
        using var sums = new Scratch<double>(pool.Count);
        Sums.OfRows(parts, sums.Span);
        Sort(sums.Span, pool, items, scores);
        return chosen => Array.ConvertAll(parts, ofSource => Array.ConvertAll(chosen, item => ofSource[item]));
    }

    /// <summary>The parts of a score that is a sum, given how each source adds its terms to a pool's sums.</summary>
    protected static double[][] PartsOfSum(Pool pool, int[] items, int sources, Action<int, Span<double>> addTerms)
    {
        using var sums = new Scratch<double>(pool.Count);
        double[][] parts = new double[sources][];
        for (int source = 0; source < sources; source++)
        {
            sums.Span.Clear();
            addTerms(source, sums.Span);
            parts[source] = new double[items.Length];
            for (int place = 0; place < items.Length; place++)
            {
                parts[source][place] = sums.Span[items[place]];
            }
        }

        return parts;
    }

    private void Sort(ReadOnlySpan<double> sums, Pool pool, Span<int> items, Span<double> scores)
    {
        ScoreOrder.Write(sums, pool.TieBreak, items, scores);
        foreach (ref double score in scores)
        {
            score = ToUnit(score);
        }
    }
}
