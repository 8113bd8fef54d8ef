using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>1 − (rank − 1) ÷ the items in the pool (Renda and Straccia, 2003).</summary>
internal sealed class BordaNorm() : Normalisation("borda")
{
    public override void Write(Column column, int poolCount, Span<double> values) =>
        WriteLinear(column.Ranks, poolCount, values);

    /// <summary>The mean of the values that the list leaves over.</summary>
    public override double? OfUnlisted(int length, int poolCount) => (poolCount - length + 1.0) / (2 * poolCount);
}
