using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>What dropping each ranker does on held-out queries, once the model has been learned again from the others.</summary>
/// <param name="Folds">How many folds were used, which may be fewer than the study's.</param>
/// <param name="Whole">The mean with every ranker, on those folds.</param>
/// <param name="Changes">The difference from that without each ranker, from the largest loss down.</param>
internal sealed record Ablation(int Folds, double Whole, IReadOnlyList<(string Ranker, PairedDifference Change)> Changes)
{
    /// <summary>Of more rankers than this, only those with the largest shares of the model are dropped.</summary>
    public const int MostRankers = 32;

    // Each ranker costs K − 1 trainings on all the queries, so many rankers get fewer folds, down to two.
    private const int MostModels = 40;

    /// <summary>Takes a study of two or more rankers. Progress goes from 0 to 1.</summary>
    public static Ablation Of(
        Retraining retraining, StudyPlan.Outcome outcome, Action<double> progress, CancellationToken cancellation)
    {
        var shares = outcome.Model.RankerShares;
        string[] rankers = [.. outcome.Rankers.Select(ranker => ranker.Ranker).OrderByDescending(shares.GetValueOrDefault)];
        (int dropped, HeldOutScores heldOut) = (Math.Min(rankers.Length, MostRankers), retraining.HeldOut);
        int folds = Math.Clamp(MostModels / dropped, 2, heldOut.Folds);
        var trials = new SetUpTrials(retraining, rankers, folds, secondStage: null, cancellation);
        var steps = new StepCounter(dropped + (folds == heldOut.Folds ? 0 : 1), progress);
        int[] all = Array.ConvertAll(rankers, _ => int.MaxValue);
        double[] whole = folds == heldOut.Folds ? heldOut.Values[Approach.Learned] : steps.Count(trials.ValuesOf(all));
        var changes = rankers[..dropped].Select((ranker, number) =>
            (Ranker: ranker, Change: PairedDifference.Of(steps.Count(trials.ValuesOf(all.With(number, 0))), whole)));
        return new(folds, whole.Average(), [.. changes.OrderBy(one => one.Change.Mean)]);
    }
}
