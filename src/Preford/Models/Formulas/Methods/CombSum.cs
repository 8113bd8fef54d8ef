using System.Numerics.Tensors;
using Preford.Features;
using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>
/// CombSUM: Σ w × the normalised score (Fox and Shaw, 1994). With weights it is the linear combination of Vogt and Cottrell
/// (1999).
/// </summary>
internal sealed class CombSum(Recipe recipe) : PooledFormula(recipe)
{
    public static FusionMethod Method { get; } = new("combsum", Make)
    {
        Aliases = ["sum"],
        TakesNorm = true,
        Weighting = Weighting.Given,
    };

    public static FusionMethod Weighted { get; } = Method.WeightedForm("wsum");

    private static Formula Make(Recipe recipe) =>
        recipe.NormOrDefault == Normalisation.MinMax ? new OfMinMax(recipe) : new CombSum(recipe);

    /// <summary>The usual case, whose values lie in [0, 1] and so need no table.</summary>
    private sealed class OfMinMax(Recipe recipe) : SumFormula(recipe)
    {
        protected override string TermInSql(SqlDialect dialect, string share) => $"min_max * {share}";

        protected override void WriteTerms(Column column, double share, Span<double> terms)
        {
            MinMax.Write(column.Scores, terms);
            TensorPrimitives.Multiply(terms, share, terms);
        }
    }
}
