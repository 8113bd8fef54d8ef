using Preford.Models;

namespace Preford.Learning;

/// <summary>Learns with whichever candidate does best on the set that it is given. The earlier one wins a tie.</summary>
/// <remarks>Being a learner, it chooses anew inside each fold of a study, and never sees the held-out queries.</remarks>
internal sealed class BestOfLearner(IReadOnlyList<ILearner> candidates, IExampleMetric metric) : ILearner
{
    /// <summary>
    /// The folds in which candidates are compared. With 0 they are compared on the very queries that they learned from, which is
    /// fair only if they are equally free to fit them.
    /// </summary>
    public int Folds { get; init; }

    public Model Learn(TrainingSet set, CancellationToken cancellation)
    {
        if (Folds == 0)
        {
            return candidates.Select(candidate => candidate.Learn(set, cancellation))
                .MaxBy(model => metric.Of(model, set.WithFeedback, cancellation).Sum())!;
        }

        var validation = new CrossValidation(set.Examples, Folds, metric, cancellation);
        ILearner best = candidates.Count == 1 || set.Examples.Count == 1
            ? candidates[0]
            : candidates.MaxBy(candidate => validation.HeldOut(inner => candidate.Learn(inner, cancellation)).Sum())!;
        return best.Learn(set, cancellation);
    }
}
