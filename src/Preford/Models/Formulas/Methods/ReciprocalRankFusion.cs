using Preford.Features;
using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>RRF: Σ w ÷ (k + rank), here divided by its maximum (Cormack, Clarke and Büttcher, 2009).</summary>
internal sealed class ReciprocalRankFusion(Recipe recipe) : SumFormula(recipe)
{
    public const double DefaultK = 60;

    public static FusionMethod Method { get; } = new("rrf", recipe => new ReciprocalRankFusion(recipe))
    {
        Weighting = Weighting.Given,
        Parameter = new("RRF", "k", Default: DefaultK, Min: 0, Max: 1e6)
        {
            Trials = [1, 2, 5, 10, 20, 30, 40, 50, 70, 80, 90, 100, 200],
        },
    };

    public static FusionMethod Weighted { get; } = Method.WeightedForm("wrrf");

    protected override string TermInSql(SqlDialect dialect, string share) =>
        $"{share} * {SqlDialect.Number(Recipe.ParameterOrDefault + 1)} / ({SqlDialect.Number(Recipe.ParameterOrDefault)} + rank)";

    protected override void WriteTerms(Column column, double share, Span<double> terms)
    {
        double k = Recipe.ParameterOrDefault, numerator = share * (k + 1);
        for (int place = 0; place < terms.Length; place++)
        {
            terms[place] = numerator / (k + column.Ranks[place]);
        }
    }
}
