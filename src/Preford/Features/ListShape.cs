using System.Numerics.Tensors;
using Preford.Rankings;

namespace Preford.Features;

/// <summary>What the features need to know about a whole list of scores.</summary>
/// <param name="Range">max − min.</param>
/// <param name="SpreadFactor">What turns min-max into <see cref="RankerFeature.Spread"/>.</param>
internal readonly record struct ListShape(double Range, double SpreadFactor)
{
    /// <summary>Measures a column that is not empty, and writes its min-max scores.</summary>
    public static ListShape Of(Column column, Span<double> minMax)
    {
        MinMax.Write(column.Scores, minMax);
        double range = MinMax.Range(column.Scores);
        double mean = TensorPrimitives.Sum<double>(minMax) / minMax.Length;
        double variance = TensorPrimitives.SumOfSquares<double>(minMax) / minMax.Length - mean * mean;
        return new(range, range == 0 ? 1 : 1 / (4 * Math.Sqrt(variance)));
    }
}
