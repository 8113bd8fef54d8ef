using System.Numerics.Tensors;
using Preford.Rankings;

namespace Preford.Fusion;

/// <summary>CombSUM: Σ w × the min-max score, here divided by its maximum (Fox and Shaw, 1994).</summary>
internal sealed class CombSum(RankerWeights weights) : FixedFormula(weights)
{
    public const string Name = "combsum";

    public override string Method => Name;

    protected override void WriteTerms(Column column, double scale, Span<double> terms)
    {
        MinMax.Write(column.Scores, terms);
        TensorPrimitives.Multiply(terms, Weights.Of(column.Ranker) * scale, terms);
    }
}
