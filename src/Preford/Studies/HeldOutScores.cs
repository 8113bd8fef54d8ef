using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>The outcome of cross-validation.</summary>
/// <param name="Folds">How many folds were used.</param>
/// <param name="Values">Each contender's value on each query.</param>
/// <param name="BestRankers">The rankers that some fold picked as its best.</param>
internal sealed record HeldOutScores(
    int Folds, IReadOnlyDictionary<Contender, double[]> Values, IReadOnlyList<string> BestRankers)
{
    /// <summary>Every fusion method's scores, if they were asked for.</summary>
    public IReadOnlyList<MethodScores> Methods { get; init; } = [];

    /// <summary>The formula that did best in hindsight, which is the hardest test of whether learning is worth it.</summary>
    public Contender BestFixedFormula => new[] { Contender.Rrf, Contender.CombSum, Contender.Blend }.MaxBy(Mean);

    public double Mean(Contender contender) => Values[contender].Average();

    public PairedDifference Difference(Contender contender, Contender baseline) =>
        PairedDifference.Of(Values[contender], Values[baseline]);
}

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
