using System.Numerics.Tensors;
using System.Text.Json;
using Preford.Models;

namespace Preford.Learning;

/// <summary>Hedge's allocation of weight: wᵢ ∝ priorᵢ · β^(cumulative lossᵢ) (Cohen, Schapire and Singer, Fig. 2).</summary>
/// <remarks>It keeps the losses, since the weights themselves would underflow.</remarks>
internal sealed class HedgeWeights
{
    /// <summary>The loss to give a ranker that took no part in a round. Its weight then stays as it is.</summary>
    public const double Absent = double.NaN;

    // With β above 0 no weight is ever truly 0, and even the least still breaks ties.
    private const double LeastWeight = 1e-300;

    // After this many rounds, a label's own weights count as much as the shared ones.
    private const double RoundsOfSharedWeights = 30;

    private readonly double _beta;

    // The weights when they were last shared out, and the losses since.
    private double[] _base = [];
    private double[] _recentLosses = [];

    // For the bound: the whole losses of the first rankers, and −ln of their priors and of all the weight they gave up.
    private double[] _losses = [];
    private double[] _penalties = [];
    private double _voteLoss;
    private long _rounds;

    /// <summary>Starts from priors that are 0 or more. If all are 0, the rankers start equal.</summary>
    public HedgeWeights(double beta, ReadOnlySpan<double> priors, long rounds = 0)
    {
        (_beta, _rounds) = (beta, rounds);
        Admit(priors);
    }

    /// <summary>
    /// Theorem 1: the vote's loss ≤ (Lᵢ ln(1/β) − ln priorᵢ) ÷ (1 − β) for every ranker. It needs 0 &lt; β &lt; 1.
    /// Each time that the weights were cut to a fraction f, to be shared out or to admit a ranker, −ln f joins −ln priorᵢ.
    /// </summary>
    public HedgeBound? Bound => _beta is > 0 and < 1
        ? new(
            _rounds,
            _voteLoss,
            _losses.Min(),
            _losses.Zip(_penalties, (loss, cost) => cost - loss * Math.Log(_beta)).Min() / (1 - _beta))
        : null;

    public static HedgeWeights Read(JsonField state, double beta, int rankers)
    {
        int founders = (int)state["founders"].Whole(Math.Min(1, rankers), rankers);
        double[] weights = state["weights"].Numbers(rankers, 0, 1);
        return rankers > 0 && !double.IsNormal(weights.Sum()) ? throw state["weights"].Fault("are all 0") : new(beta, [])
        {
            _base = weights,
            _recentLosses = state["recentLosses"].Numbers(rankers, 0, Limits.Magnitude),
            _losses = state["losses"].Numbers(founders, 0, Limits.Magnitude),
            _penalties = state["penalties"].Numbers(founders, 0, Limits.Magnitude),
            _voteLoss = state["voteLoss"].Number(0, Limits.Magnitude),
            _rounds = state["rounds"].Whole(0, (long)Limits.Magnitude),
        };
    }

    /// <summary>weight · β^loss, for a loss that is counted from the least of any ranker.</summary>
    public static double Decayed(double weight, double beta, double excessLoss) =>
        Math.Max(weight * Math.Pow(beta, excessLoss), beta > 0 ? LeastWeight : 0);

    public void Write(Utf8JsonWriter json)
    {
        json.WriteRow("weights", _base);
        json.WriteRow("recentLosses", _recentLosses);
        json.WriteNumber("founders", _losses.Length);
        json.WriteRow("losses", _losses);
        json.WriteRow("penalties", _penalties);
        json.WriteNumber("voteLoss", _voteLoss);
        json.WriteNumber("rounds", _rounds);
    }

    /// <summary>The current weights, which sum to 1. At β = 0 they are their limit: all on the rankers of least loss.</summary>
    public double[] Weights()
    {
        double least = _recentLosses.Where((_, i) => _base[i] > 0).Min();
        return Normalised([.. _recentLosses.Zip(_base, (loss, weight) => weight > 0 ? Decayed(weight, _beta, loss - least) : 0)]);
    }

    /// <summary>
    /// The weights of a label: its own, mixed with the shared ones, which count for less the more rounds it has had.
    /// </summary>
    public double[] WeightsShrunkToward(HedgeWeights shared)
    {
        double own = _rounds / (_rounds + RoundsOfSharedWeights);
        return [.. Weights().Zip(shared.Weights(), (mine, common) => own * mine + (1 - own) * common)];
    }

    /// <summary>Plays one round, given each ranker's loss in [0, 1], or <see cref="Absent"/>.</summary>
    public void Update(ReadOnlySpan<double> losses)
    {
        double[] weights = Weights(), charged = AbsentRankers.Charge(losses, weights, _beta);
        _voteLoss += TensorPrimitives.Dot<double>(weights, charged);
        TensorPrimitives.Add(_recentLosses, charged, _recentLosses);
        TensorPrimitives.Add(_losses, charged.AsSpan(0, _losses.Length), _losses);
        _rounds++;
    }

    /// <summary>
    /// Fixed share: spreads a fraction of the weight evenly, so that a ranker can come back (Herbster and Warmuth, 1998).
    /// </summary>
    public void Share(double fraction)
    {
        if (fraction > 0)
        {
            Reallocate(1 - fraction, [.. _base.Select(_ => fraction / _base.Length)]);
        }
    }

    /// <summary>
    /// Admits new rankers at the end, given the priors of all. Each gets the share that its prior has of those.
    /// </summary>
    public void Admit(ReadOnlySpan<double> priors)
    {
        double[] shares = Normalised(priors.ContainsAnyExcept(0) ? priors.ToArray() : [.. Enumerable.Repeat(1.0, priors.Length)]);
        if (_base.Length > 0)
        {
            double kept = Sums.InSortedOrder(shares.AsSpan(0, _base.Length));
            shares.AsSpan(0, _base.Length).Clear();
            Reallocate(Math.Min(kept, 1), shares);
            return;
        }

        (_base, _recentLosses, _losses) = (shares, new double[shares.Length], new double[shares.Length]);
        _penalties = Array.ConvertAll(shares, PenaltyFor);
    }

    /// <summary>Takes out one of several rankers. The others' weights only rise, so the bound still holds for them.</summary>
    /// <remarks>If none is left for whom it holds, the count starts again from the present weights.</remarks>
    public void Remove(int ranker)
    {
        double[] weights = Weights().Without(ranker..(ranker + 1));
        if (ranker < _losses.Length)
        {
            (_losses, _penalties) = (_losses.Without(ranker..(ranker + 1)), _penalties.Without(ranker..(ranker + 1)));
        }

        if (_losses.Length > 0 && weights.ContainsAnyExcept(0))
        {
            (_base, _recentLosses) = (Normalised(weights), new double[weights.Length]);
            return;
        }

        (_base, _voteLoss, _rounds) = ([], 0, 0);
        Admit(weights);
    }

    private static double PenaltyFor(double fraction) => Math.Min(Math.Abs(Math.Log(fraction)), Limits.Magnitude);

    private static double[] Normalised(double[] weights)
    {
        TensorPrimitives.Divide(weights, Sums.InSortedOrder(weights), weights);
        return weights;
    }

    /// <summary>Cuts the weights to a fraction, and adds the rest as given.</summary>
    private void Reallocate(double kept, double[] added)
    {
        double[] weights = Weights();
        Matrix.AddScaled(added.AsSpan(0, weights.Length), weights, kept);
        (_base, _recentLosses) = (Normalised(added), new double[added.Length]);
        _penalties = Array.ConvertAll(_penalties, penalty => Math.Min(penalty + PenaltyFor(kept), Limits.Magnitude));
    }
}
