using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>A formula whose values come from what was estimated about each ranker on judged queries.</summary>
internal abstract class TrainedFormula(Recipe recipe) : PooledFormula(recipe)
{
    /// <summary>An estimate, or 0 past the last.</summary>
    protected static double At(double[] estimates, int index) => index < estimates.Length ? estimates[index] : 0;

    /// <summary>The segment between two cuts that holds a rank. The first cut is 0.</summary>
    protected static int SegmentOf(int rank, int[] cuts) =>
        cuts.AsSpan().IndexOfAnyInRange(rank, int.MaxValue) is > 0 and int end ? end - 1 : cuts.Length - 1;

    /// <summary>The value of a rank in a list of this length.</summary>
    protected abstract double ValueOf(int rank, int length, double[] estimates);

    protected override void WriteValues(Column column, int poolCount, Span<double> values)
    {
        double[] estimates = Recipe.Estimates![column.Ranker];
        for (int place = 0; place < values.Length; place++)
        {
            values[place] = ValueOf(column.Ranks[place], values.Length, estimates);
        }
    }

    protected sealed override double? ValueOfUnlisted(Column column, int poolCount) => null;
}
