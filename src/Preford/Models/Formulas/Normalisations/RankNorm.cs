using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>1 − (rank − 1) ÷ the length of the list (Lee, 1997).</summary>
internal sealed class RankNorm() : Normalisation("rank")
{
    public override void Write(Column column, int poolCount, Span<double> values) =>
        WriteLinear(column.Ranks, column.Count, values);
}
