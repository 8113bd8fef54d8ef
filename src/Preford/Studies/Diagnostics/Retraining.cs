using Preford.Learning;
using Preford.Models;

namespace Preford.Studies;

/// <summary>A study that was cross-validated, whose learner can be run again on fewer rankers or fewer queries.</summary>
/// <param name="Study">Its settings.</param>
/// <param name="Examples">Its queries, sorted by id.</param>
/// <param name="HeldOut">What it measured.</param>
internal sealed record Retraining(StudyPlan Study, IReadOnlyList<Example> Examples, HeldOutScores HeldOut)
{
    public Model Train(TrainingSet set, CancellationToken cancellation)
    {
        // Only the rankers that are left keep their priors. If those are all 0, they start as equals.
        var priors = set.Rankers.ToDictionary(ranker => ranker, new RankerWeights(Study.Hedge.Priors).Of);
        HedgeOptions hedge = Study.Hedge with { Priors = priors.Values.Any(prior => prior > 0) ? priors : null };
        return (Study with { Hedge = hedge }).Train(set, cancellation);
    }
}
