using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>(s − min) ÷ (max − min), or 1 in a constant list (Lee, 1997).</summary>
internal sealed class MinMaxNorm() : Normalisation("min-max")
{
    public override void Write(Column column, int poolCount, Span<double> values) => Features.MinMax.Write(column.Scores, values);
}
