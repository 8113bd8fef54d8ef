using System.Numerics.Tensors;
using Preford.Features;

namespace Preford.Learning.Online;

/// <summary>What the additive weights are believed to be before any feedback: a Gaussian around the start.</summary>
/// <remarks>
/// Its covariance lets a ranker's six weights move together, a feature's weights move together, and all of them scale, more
/// easily than any one moves alone. So the first clicks teach whom to trust, and only many teach the details.
/// Coordinate 0 is the strength of the position bias. The weights of other blocks follow, each on its own, and then the rankers'.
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

    /// <param name="ofBlocks">The starting weights of the blocks that are not a ranker's.</param>
    /// <param name="ofRankers">Those of the rankers. Both are on one scale, which may be any.</param>
    /// <param name="strength">A factor on the precision, 1 or more.</param>
    /// <param name="sum">What the weights sum to at the start.</param>
    public WeightPrior(double[] ofBlocks, double[] ofRankers, double strength, double sum = StartingSum)
    {
        double[] start = [.. ofBlocks, .. ofRankers];
        Mean = new double[1 + start.Length];
        TensorPrimitives.Multiply(start, sum / TensorPrimitives.Sum<double>(start), Mean.AsSpan(1));
        Precision = PrecisionAtFixedScale(first: 1 + ofBlocks.Length, ofRankers.Length / RankerFeatures.Count);
        TensorPrimitives.Multiply(Precision, strength, Precision);

        // Sherman-Morrison, for adding ScaleVariance · mean · meanᵀ to the covariance.
        double[] product = new double[Mean.Length];
        Matrix.Multiply(Precision, Mean, product);
        double divisor = 1 / ScaleVariance + TensorPrimitives.Dot<double>(product, Mean);
        Matrix.AddOuterProduct(Precision, product, -1 / divisor);
        Precision[0] = 1;
    }

    public double[] Mean { get; }

    /// <summary>The inverse of the covariance, row by row.</summary>
    public double[] Precision { get; }

    /// <summary>Inverts own · I + ranker · [same ranker] + feature · [same feature], which has only four eigenvalues.</summary>
    private static double[] PrecisionAtFixedScale(int first, int rankers)
    {
        // With more rankers, the good ones stand farther above the mean.
        const int Width = RankerFeatures.Count;
        int count = rankers * Width, size = first + count;
        double unit = StartingSum / count, crowd = (double)rankers / Width;
        double own = Square(OwnSpread * unit) * crowd;
        double ranker = Square(RankerSpread * unit) * crowd * Width, feature = Square(FeatureSpread * unit) * rankers;
        double alone = 1 / own, withRanker = 1 / (own + ranker) - alone, withFeature = 1 / (own + feature) - alone;
        double withAll = 1 / (own + ranker + feature) - alone - withRanker - withFeature;

        double[] precision = new double[size * size];
        for (int i = 1; i < first; i++)
        {
            precision[i * size + i] = 1 / (own + ranker + feature);
        }

        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < count; j++)
            {
                precision[(first + i) * size + first + j] = (i == j ? alone : 0)
                    + (i / Width == j / Width ? withRanker / Width : 0)
                    + (i % Width == j % Width ? withFeature / rankers : 0)
                    + withAll / count;
            }
        }

        return precision;
    }

    private static double Square(double value) => value * value;
}
