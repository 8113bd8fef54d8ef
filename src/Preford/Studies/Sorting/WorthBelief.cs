using System.Numerics.Tensors;
using Preford.Evaluation;
using Preford.Learning;

namespace Preford.Studies;

/// <summary>A Gaussian belief about the worths of a list's items, and about the judge's lean to the left.</summary>
/// <remarks>
/// The judge picks the left item if its lead, plus the lean, plus Gaussian noise, is above 0. An item starts at
/// −½ ln(place + 1) with variance 1. The size of that slope is uncertain too, so answers can overturn a misleading order as a
/// whole. Expectation propagation replaces each answer by a Gaussian term.
/// </remarks>
internal sealed class WorthBelief
{
    private const double SlopeVariance = 1, LeanVariance = 0.5, StartingNoise = 0.35;

    // The noise has a wide log-normal prior about its start.
    private const double LeastNoise = 0.002, MostNoise = 50, LogNoiseVariance = 16;

    // A refit multiplies the noise by one of these. The terms were fitted to the old value, so it cannot see further.
    private static readonly double[] NoiseSteps = [1, 0.7, 1.4, 0.5, 2, 0.25, 4];

    // The lean is the last of the variables.
    private readonly int _size;
    private readonly double[] _mean, _covariance, _column;
    private readonly List<Term> _terms = [];

    public WorthBelief(int count)
    {
        (Count, _size) = (count, count + 1);
        (_mean, _covariance, _column) = (new double[_size], new double[_size * _size], new double[_size]);
        double[] start = [.. Enumerable.Range(1, count).Select(rank => -Math.Log(rank) / 2)];
        TensorPrimitives.Subtract(start, start.Average(), _mean);
        Matrix.AddOuterProduct(_covariance, _mean, SlopeVariance);
        for (int i = 0; i < _size; i++)
        {
            _covariance[i * _size + i] += i < count ? 1 : LeanVariance;
        }
    }

    public int Count { get; }

    /// <summary>The variance of the judge's noise.</summary>
    public double Noise { get; private set; } = StartingNoise;

    public int Answers => _terms.Count;

    public IReadOnlyList<Term> Terms => _terms;

    public ReadOnlySpan<double> Means => _mean.AsSpan(0, Count);

    public double Lean => _mean[Count];

    public double Covariance(int one, int other) => _covariance[one * _size + other];

    /// <summary>The variance of one item's lead over another.</summary>
    public double VarianceOfLead(int one, int other) =>
        Covariance(one, one) + Covariance(other, other) - 2 * Covariance(one, other);

    /// <summary>The items by their mean worth, and in the given order where those are equal.</summary>
    public int[] Order() => [.. Enumerable.Range(0, Count).OrderByDescending(item => _mean[item])];

    public void Observe(int left, int right, Winner winner)
    {
        _terms.Add(new(left, right, winner));
        Fit(_terms[^1]);
    }

    /// <summary>Fits each answer again in the light of the others, and then the noise to how well they predict it.</summary>
    public void Refit()
    {
        // Each answer's margin as the other answers see it, turned so that the winner's is positive.
        List<(double Mean, double Variance)> margins = [];
        foreach (Term term in _terms)
        {
            (double mean, double variance) = Fit(term);
            if (term.Winner != Winner.Tie)
            {
                margins.Add((term.Winner == Winner.Left ? mean : -mean, variance));
            }
        }

        Noise = NoiseSteps.Select(step => Math.Clamp(step * Noise, LeastNoise, MostNoise)).MaxBy(noise =>
            margins.Sum(margin => Math.Log(Math.Max(1e-9, Gaussian.Below(margin.Mean / Math.Sqrt(margin.Variance + noise)))))
            - Math.Pow(Math.Log(noise / StartingNoise), 2) / (2 * LogNoiseVariance));
    }

    /// <summary>Draws of all the worths together.</summary>
    public IEnumerable<double[]> Draw(int draws, SplitMix random)
    {
        double[] root = Cholesky.Factor(_covariance, _size), normal = new double[Count];
        for (int draw = 0; draw < draws; draw += 2)
        {
            double[] worths = new double[Count], mirrored = new double[Count];
            for (int item = 0; item < Count; item++)
            {
                normal[item] = Gaussian.Draw(ref random);
                double offset = TensorPrimitives.Dot<double>(root.AsSpan(item * _size, item + 1), normal.AsSpan(0, item + 1));
                (worths[item], mirrored[item]) = (_mean[item] + offset, _mean[item] - offset);
            }

            yield return worths;
            yield return mirrored;
        }
    }

    /// <summary>Matches the term to its answer. Returns the belief about its margin without it.</summary>
    private (double Mean, double Variance) Fit(Term term)
    {
        TensorPrimitives.Subtract(Row(term.Left), Row(term.Right), _column);
        TensorPrimitives.Add(_column, Row(Count), _column);
        (double mean, double variance) = (Margin(_mean), Margin(_column));
        double cavityVariance = 1 / (1 / variance - term.Precision), cavityMean = cavityVariance * (mean / variance - term.Shift);

        // A tie is a reading of 0 for the margin.
        (double precision, double shift) = (1 / Noise, 0);
        if (term.Winner != Winner.Tie)
        {
            double sign = term.Winner == Winner.Left ? 1 : -1, scale = Math.Sqrt(cavityVariance + Noise);
            double z = sign * cavityMean / scale, ratio = Gaussian.InverseMillsRatio(z);
            double newMean = cavityMean + sign * cavityVariance * ratio / scale;
            double newVariance = cavityVariance * (1 - cavityVariance / (scale * scale) * ratio * (z + ratio));
            (precision, shift) = (1 / newVariance - 1 / cavityVariance, newMean / newVariance - cavityMean / cavityVariance);
        }

        double added = precision - term.Precision, damping = 1 + added * variance;
        Matrix.AddScaled(_mean, _column, (shift - term.Shift - added * mean) / damping);
        Matrix.AddOuterProduct(_covariance, _column, -added / damping);
        (term.Precision, term.Shift) = (precision, shift);
        return (cavityMean, cavityVariance);

        double Margin(double[] values) => values[term.Left] - values[term.Right] + values[Count];
    }

    private ReadOnlySpan<double> Row(int index) => _covariance.AsSpan(index * _size, _size);

    /// <summary>An answer, and the Gaussian exp(shift · d − precision · d² ÷ 2) in its margin d that stands for it.</summary>
    internal sealed record Term(int Left, int Right, Winner Winner)
    {
        public double Precision { get; set; }

        public double Shift { get; set; }
    }
}
