using Preford.Evaluation;
using Preford.Models;

namespace Preford.Studies;

/// <summary>The outcome of cross-validation.</summary>
/// <param name="Folds">How many folds were used.</param>
/// <param name="Values">Each approach's value on each query.</param>
/// <param name="BestRankers">The rankers that some fold picked as its best.</param>
internal sealed record HeldOutScores(
    int Folds, IReadOnlyDictionary<Approach, double[]> Values, IReadOnlyList<string> BestRankers)
{
    /// <summary>The learner's model for each fold, where there are rankers.</summary>
    public IReadOnlyList<Model> Models { get; init; } = [];

    /// <summary>Every fusion method's scores, if they were asked for.</summary>
    public IReadOnlyList<MethodScores> Methods { get; init; } = [];

    /// <summary>The signals that some fold picked as its best, where there is no ranker.</summary>
    public IReadOnlyList<SingleSignal> BestSignals { get; init; } = [];

    /// <summary>
    /// Whether there are rankers to fuse. If not, it has only the untrained model and the best signal as baselines.
    /// </summary>
    public bool HasRankers => Values.ContainsKey(Approach.Rrf);

    /// <summary>What gains are stated against.</summary>
    public Approach Baseline => new[] { Approach.Rrf, Approach.BestSignal, Approach.Untrained }.First(Values.ContainsKey);

    /// <summary>The formula that did best in hindsight, which is the strongest baseline without learning.</summary>
    public Approach BestFixedFormula => new[] { Approach.Rrf, Approach.CombSum, Approach.Blend }.MaxBy(Mean);

    /// <summary>Whether neither the learned model nor a fixed formula beats the best single ranker beyond noise.</summary>
    public bool FusionAddsNothing =>
        new[] { Approach.Learned, BestFixedFormula }.All(fusion => Difference(fusion, Approach.BestRanker).Low <= 0);

    /// <summary>The learned model that never saw the query of this number.</summary>
    public Model ModelFor(int query) => Models[query % Folds];

    public double Mean(Approach approach) => Values[approach].Average();

    public PairedDifference Difference(Approach approach, Approach baseline) =>
        PairedDifference.Of(Values[approach], Values[baseline]);
}

/// <summary>The ways of ordering that a study compares. In camel case, these are the keys of reports in JSON.</summary>
internal enum Approach
{
    Learned,

    /// <summary>The additive model without the signals and the memory that the learner had.</summary>
    RankersOnly,
    Untrained,
    Hedge,
    Rrf,
    CombSum,
    Blend,
    BestRanker,
    BestSignal,
}
