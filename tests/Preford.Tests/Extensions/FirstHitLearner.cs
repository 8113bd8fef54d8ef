using Preford.Learning;
using Preford.Models;
using Preford.Models.Formulas;

namespace Preford.Tests.Extensions;

/// <summary>A toy learner: RRF, with each ranker weighted by how many of its first hits are relevant.</summary>
internal sealed class FirstHitLearner : ILearner
{
    public Model Learn(TrainingSet set, CancellationToken cancellation)
    {
        var weights = set.Rankers.ToDictionary(ranker => ranker, ranker => (double)set.Examples.Count(
            example => example.Feedback.Grades!.OfItems[example.Pool.ColumnOf(ranker).Items[0]] > 0));
        return new Recipe(ReciprocalRankFusion.Weighted) { Weights = new(weights), TunedOn = set.Profiles }.ToModel();
    }
}
