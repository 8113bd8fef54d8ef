using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>A sum whose terms have one form for rankers of any name, each times that ranker's weight.</summary>
internal abstract class FixedFormula(RankerWeights weights) : SumFormula
{
    protected RankerWeights Weights => weights;

    public sealed override double TotalWeight(Pool pool) => weights.Total(pool);
}
