using Preford.Models.Formulas;

namespace Preford.Models;

/// <summary>A model with nothing learned.</summary>
internal sealed class FixedModel(Recipe recipe) : FormulaModel<Formula>(recipe.ToFormula(), profiles: null)
{
    public Recipe Recipe => recipe;

    private protected override IEnumerable<KeyValuePair<string, double>> Weights => recipe.Weights.Named;

    private protected override double WeightOf(string ranker) => recipe.Weights.Of(ranker);
}
