using Preford.Rankings;

namespace Preford.Models;

/// <summary>The default learned model: six weights for each ranker.</summary>
internal sealed class AdditiveModel(AdditiveFormula formula, IReadOnlyDictionary<string, RankerProfile> profiles)
    : FormulaModel<AdditiveFormula>(formula, profiles)
{
    private protected override IEnumerable<KeyValuePair<string, double>> Weights =>
        Formula.Terms.Select(term => KeyValuePair.Create(term.Key, term.Value.TotalWeight));

    private protected override double WeightOf(string ranker) => Formula.Terms.GetValueOrDefault(ranker)?.TotalWeight ?? 0;
}
