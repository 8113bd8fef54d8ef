using Preford.Models.Formulas;

namespace Preford.Learning;

/// <summary>The ways of ordering that a study compares. In camel case, these are the keys of reports in JSON.</summary>
internal enum Contender
{
    Learned,
    Untrained,
    Hedge,
    Rrf,
    CombSum,
    Blend,
    BestRanker,
}
