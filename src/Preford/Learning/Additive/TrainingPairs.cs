using Preford.Feedback;

namespace Preford.Learning;

/// <summary>How much the pairs of one query count in training.</summary>
internal static class TrainingPairs
{
    public const int IdealDepth = 10;

    /// <summary>The factor by which a query whose weights sum to Σ counts log₂(1 + Σ), so that no query dominates.</summary>
    public static double ScaleFor(double sum) => Math.Log2(1 + sum) / sum;

    /// <summary>The pairs that feedback states, scaled by <see cref="ScaleFor"/>.</summary>
    public static Pair[] Of(IFeedback feedback)
    {
        Pair[] pairs = feedback.Pairs.ToArray();
        double sum = pairs.Sum(pair => pair.Weight), scale = ScaleFor(sum);
        return double.IsNormal(sum) ? Array.ConvertAll(pairs, pair => pair with { Weight = pair.Weight * scale }) : [];
    }
}
