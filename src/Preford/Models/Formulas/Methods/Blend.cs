using Preford.Features;
using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>The additive model with equal weights, less the one feature that needs data to set it up.</summary>
internal sealed class Blend(Recipe recipe) : SumFormula(recipe)
{
    private static readonly double[] EqualWeights =
        [.. Enum.GetValues<RankerFeature>().Select(one => one == RankerFeature.Scale ? 0 : 1.0 / (RankerFeatures.Count - 1))];

    public static FusionMethod Method { get; } = new("blend", recipe => new Blend(recipe))
    {
        Weighting = Weighting.Given,
    };

    public override double ToUnit(double sum) => AdditiveScorer.Squash(sum);

    public override (string Sum, string Score) ToSql(SqlQuery sql) => AdditiveScorer.SquashInSql(base.ToSql(sql).Sum);

    protected override string TermInSql(SqlDialect dialect, string share) =>
        $"{RankerFeatures.WeightedSumInSql(dialect, meanRange: 0, EqualWeights)} * {share}";

    protected override void WriteTerms(Column column, double share, Span<double> terms) =>
        RankerFeatures.WriteWeightedSum(column, meanRange: 0, EqualWeights, share, terms);
}
