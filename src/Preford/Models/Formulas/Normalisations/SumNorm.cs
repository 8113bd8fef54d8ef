using System.Numerics.Tensors;
using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>(s − min) ÷ Σ (s − min), or equal parts of 1 in a constant list (Montague and Aslam, 2001).</summary>
internal sealed class SumNorm() : Normalisation("sum")
{
    public override void Write(Column column, int poolCount, Span<double> values)
    {
        Features.MinMax.Write(column.Scores, values);
        TensorPrimitives.Divide(values, Sums.InOrder(values), values);
    }
}
