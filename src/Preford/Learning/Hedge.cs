using System.Numerics.Tensors;
using Preford.Models;

namespace Preford.Learning;

/// <summary>Hedge's allocation of weight: wᵢ ∝ priorᵢ · β^(cumulative lossᵢ) (Cohen, Schapire and Singer, Fig. 2).</summary>
/// <remarks>It keeps the losses, since the weights themselves would underflow.</remarks>
internal sealed class Hedge
{
    // With β above 0 no weight is ever truly 0, and even the least still breaks ties.
    private const double LeastWeight = 1e-300;

    private readonly double _beta;
    private readonly double[] _priors;
    private readonly double[] _losses;
    private double _voteLoss;
    private long _rounds;

    /// <summary>Starts from priors that are 0 or more, with a positive sum.</summary>
    public Hedge(double beta, ReadOnlySpan<double> priors)
    {
        _beta = beta;
        _priors = new double[priors.Length];
        _losses = new double[priors.Length];
        TensorPrimitives.Divide(priors, Sums.InSortedOrder(priors), _priors);
    }

    /// <summary>
    /// Theorem 1: the vote's loss ≤ (Lᵢ ln(1/β) − ln priorᵢ) ÷ (1 − β) for every ranker. It needs 0 &lt; β &lt; 1.
    /// </summary>
    public HedgeBound? Bound => _beta is > 0 and < 1
        ? new(
            _rounds,
            _voteLoss,
            _losses.Min(),
            Math.Abs(_losses.Zip(_priors, (loss, prior) => loss * Math.Log(_beta) + Math.Log(prior)).Max()) / (1 - _beta))
        : null;

    /// <summary>The current weights, which sum to 1. At β = 0 they are their limit: all on the rankers of least loss.</summary>
    public double[] Weights()
    {
        double least = _losses.Where((_, i) => _priors[i] > 0).Min();
        double[] weights = [.. _losses.Zip(_priors, (loss, prior) => prior > 0 ? Decayed(prior, loss - least) : 0)];
        TensorPrimitives.Divide(weights, Sums.InSortedOrder(weights), weights);
        return weights;
    }

    /// <summary>Plays one round, given each ranker's loss in [0, 1].</summary>
    public void Update(ReadOnlySpan<double> losses)
    {
        _voteLoss += TensorPrimitives.Dot(Weights(), losses);
        TensorPrimitives.Add(_losses, losses, _losses);
        _rounds++;
    }

    private double Decayed(double prior, double excessLoss) =>
        Math.Max(prior * Math.Pow(_beta, excessLoss), _beta > 0 ? LeastWeight : 0);
}
