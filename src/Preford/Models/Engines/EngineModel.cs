using Preford.Models.Engines;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>One weight for each ranker, under a search engine's own formula. It gives the order that the engine would.</summary>
internal sealed class EngineModel(EngineFormula formula, IReadOnlyDictionary<string, RankerProfile> profiles)
    : FormulaModel<EngineFormula>(formula, profiles)
{
    private protected override IEnumerable<KeyValuePair<string, double>> Weights =>
        Formula.Rankers.Select(ranker => KeyValuePair.Create(ranker.Name, ranker.Weight));

    private protected override double WeightOf(string ranker) => Formula.WeightOf(ranker);
}
