using System.Numerics.Tensors;
using Preford.Features;

namespace Preford.Learning.Online;

/// <summary>What the additive weights are believed to be before any feedback: a Gaussian around the start.</summary>
/// <remarks>
/// Its covariance lets a ranker's six weights move together, a feature's weights move together, and all of them scale, more
/// easily than any one moves alone. So the first clicks teach whom to trust, and only many teach the details.
/// Coordinate 0 is the strength of the position bias, and the rankers' weights follow.
/// </remarks>
internal sealed class WeightPrior
{
    /// <summary>What the weights sum to at the start: about the scale at which scores are the log-odds of a click.</summary>
    public const double StartingSum = 2;

    /// <summary>The variance of a factor on all weights, which differs with how noisy the clicks are.</summary>
    public const double ScaleVariance = 0.25;

    // Standard deviations, as multiples of the mean weight.
    private const double OwnSpread = 0.5;
    private const double RankerSpread = 0.6;
    private const double FeatureSpread = 0.6;

    /// <summary>The prior for starting weights on any scale, held with a firmness of 1 or more.</summary>
    public WeightPrior(ReadOnlySpan<double> start, double firmness)
    {
        int size = start.Length + 1;
        Mean = new double[size];
        TensorPrimitives.Multiply(start, StartingSum / TensorPrimitives.Sum(start), Mean.AsSpan(1));
        Precision = PrecisionAtFixedScale(start.Length / RankFeatures.Count);
        TensorPrimitives.Multiply(Precision, firmness, Precision);

        // Sherman-Morrison, for adding ScaleVariance · mean · meanᵀ to the covariance.
        double[] pull = new double[size];
        Matrix.Multiply(Precision, Mean, pull);
        double divisor = 1 / ScaleVariance + TensorPrimitives.Dot<double>(pull, Mean);
        Matrix.AddOuterProduct(Precision, pull, -1 / divisor);
        Precision[0] = 1;
    }

    public double[] Mean { get; }

    /// <summary>The inverse of the covariance, row by row.</summary>
    public double[] Precision { get; }

    /// <summary>Inverts own · I + ranker · [same ranker] + feature · [same feature], which has only four eigenvalues.</summary>
    private static double[] PrecisionAtFixedScale(int rankers)
    {
        // With more rankers, the good ones stand farther above the mean.
        int count = rankers * RankFeatures.Count;
        double unit = StartingSum / count, crowd = (double)rankers / RankFeatures.Count;
        double own = Square(OwnSpread * unit) * crowd;
        double ranker = Square(RankerSpread * unit) * crowd * RankFeatures.Count, feature = Square(FeatureSpread * unit) * rankers;
        double alone = 1 / own, withRanker = 1 / (own + ranker) - alone, withFeature = 1 / (own + feature) - alone;
        double withAll = 1 / (own + ranker + feature) - alone - withRanker - withFeature;

        double[] precision = new double[(count + 1) * (count + 1)];
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < count; j++)
            {
                precision[(i + 1) * (count + 1) + j + 1] = (i == j ? alone : 0)
                    + (i / RankFeatures.Count == j / RankFeatures.Count ? withRanker / RankFeatures.Count : 0)
                    + (i % RankFeatures.Count == j % RankFeatures.Count ? withFeature / rankers : 0)
                    + withAll / count;
            }
        }

        return precision;
    }

    private static double Square(double value) => value * value;
}
