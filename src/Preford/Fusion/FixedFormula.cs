using Preford.Rankings;

namespace Preford.Fusion;

/// <summary>A formula that needs no learning, and works for rankers of any name.</summary>
internal abstract class FixedFormula(RankerWeights weights) : Formula
{
    /// <summary>The name in model files and flags.</summary>
    public abstract string Method { get; }

    public RankerWeights Weights => weights;

    /// <summary>The settings besides the weights, by their names in model files.</summary>
    public virtual IEnumerable<KeyValuePair<string, double>> Parameters => [];

    public sealed override double TotalWeight(Pool pool) => weights.Total(pool);
}
