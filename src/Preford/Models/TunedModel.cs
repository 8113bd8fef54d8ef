using Preford.Models.Formulas;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>A fusion method whose settings were chosen, or whose estimates were made, on queries with feedback.</summary>
/// <remarks>Like any learned model it knows its rankers, and no other takes part.</remarks>
internal sealed class TunedModel(Recipe recipe, IReadOnlyDictionary<string, RankerProfile> profiles)
    : FormulaModel<Formula>((recipe with { Weights = WeightsOf(recipe, profiles) }).ToFormula(), profiles)
{
    private readonly RankerWeights _weights = WeightsOf(recipe, profiles);

    public Recipe Recipe { get; } = recipe;

    private protected override IEnumerable<KeyValuePair<string, double>> Weights => _weights.Named;

    private protected override double WeightOf(string ranker) => _weights.Of(ranker);

    private static RankerWeights WeightsOf(Recipe recipe, IReadOnlyDictionary<string, RankerProfile> profiles) =>
        new(profiles.Keys.ToDictionary(ranker => ranker, recipe.Weights.Of)) { Closed = true };
}
