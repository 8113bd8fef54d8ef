using Preford.Features;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>
/// The additive model's score: Σ over rankers of Σ weight × <see cref="Feature"/>. An unknown ranker adds nothing.
/// </summary>
internal sealed class AdditiveFormula(IEnumerable<KeyValuePair<string, AdditiveTerm>> terms) : SumFormula
{
    private readonly Dictionary<string, AdditiveTerm> _terms = new(terms);
    private readonly double _totalWeight = Sums.InSortedOrder([.. terms.Select(term => term.Value.TotalWeight)]);

    public IReadOnlyDictionary<string, AdditiveTerm> Terms => _terms;

    /// <summary>s ÷ (s + Σw), given s ÷ Σw.</summary>
    public static double Squash(double sum) => sum / (sum + 1);

    public static double Unsquash(double score) => score / (1 - score);

    public override double TotalWeight(Pool pool) => _totalWeight;

    public override double ToUnit(double sum) => Squash(sum);

    protected override void WriteTerms(Column column, double scale, Span<double> terms)
    {
        if (_terms.TryGetValue(column.Ranker, out AdditiveTerm? term))
        {
            RankFeatures.WriteWeightedSum(column, term.MeanRange, term.Weights.AsSpan(), scale, terms);
        }
        else
        {
            terms.Clear();
        }
    }
}
