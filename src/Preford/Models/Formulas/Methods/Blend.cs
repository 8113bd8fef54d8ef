using Preford.Features;
using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>The additive model with equal weights, less the one feature that needs data to set it up.</summary>
internal sealed class Blend(RankerWeights weights) : FixedFormula(weights)
{
    private static readonly double[] EqualWeights =
        [.. Enum.GetValues<Feature>().Select(feature => feature == Feature.Scale ? 0 : 1.0 / (RankFeatures.Count - 1))];

    public static FusionMethod Method { get; } = new("blend", recipe => new Blend(recipe.Weights))
    {
        Weighting = Weighting.Given,
    };

    public override double ToUnit(double sum) => AdditiveFormula.Squash(sum);

    protected override void WriteTerms(Column column, double scale, Span<double> terms) =>
        RankFeatures.WriteWeightedSum(column, meanRange: 0, EqualWeights, Weights.Of(column.Ranker) * scale, terms);
}
