using Preford.Feedback;
using Preford.Learning;

namespace Preford.Studies;

/// <summary>Minus the log posterior of Bradley-Terry strengths, with Davidson's ties and each judge's slope and lean.</summary>
/// <remarks>
/// A judge sees the margin d = slope · (left − right) + lean, and answers left, right or tie in the proportions exp(d ÷ 2),
/// exp(−d ÷ 2) and ν. The variables are the strengths, the slopes, the leans, and ln ν. Each has a Gaussian prior.
/// </remarks>
internal sealed class RatingLoss
{
    // The variance of the slopes is estimated within these bounds.
    private const double LeastVariance = 1.0 / 3, MostVariance = 1;
    private const double LeanVariance = 0.25, TieVariance = 25;
    private const double Tolerance = 1e-13;
    private const int Passes = 3;

    private readonly PairRecord[] _records;
    private readonly double[] _priorMeans, _priorPrecisions;
    private double[] _doubts;
    private readonly bool _hasTies;

    public RatingLoss(PairRecord[] records, int items, int judges)
    {
        (_records, Items, Judges, _hasTies) = (records, items, judges, records.Any(record => record.Ties > 0));
        _doubts = new double[judges];
        _priorMeans = Variables(0, 1, 0, 0);
        _priorPrecisions = Variables(1, 1 / MostVariance, 1 / LeanVariance, 1 / TieVariance);
    }

    public int Items { get; }

    public int Judges { get; }

    public int SlopeOf(int judge) => Items + judge;

    public int LeanOf(int judge) => Items + Judges + judge;

    /// <summary>The most probable variables. Judges start as equals, so that the majority decides which way is up.</summary>
    public double[] Minimise(bool hasSides, CancellationToken cancellation)
    {
        double[] point = [.. _priorMeans];
        for (int pass = 0; pass < Passes; pass++)
        {
            if (pass == 1)
            {
                FitSlopeVariance(point);
            }

            // One judge's slope could not be told from the scale of the strengths.
            double[] units = Variables(1, pass > 0 && Judges > 1 ? 1 : 0, hasSides ? 1 : 0, _hasTies ? 1 : 0);
            double[] curvatures = Curvatures(point);
            _doubts = Doubts(point, curvatures);
            foreach ((int variable, double curvature) in curvatures.Index())
            {
                units[variable] /= Math.Sqrt(curvature);
            }

            point = Minimise(point, units, cancellation);
        }

        return point;
    }

    public (double Value, double[] Gradient) At(double[] point)
    {
        double value = 0;
        double[] gradient = new double[point.Length];
        for (int i = 0; i < point.Length; i++)
        {
            gradient[i] = _priorPrecisions[i] * (point[i] - _priorMeans[i]);
            value += gradient[i] * (point[i] - _priorMeans[i]) / 2;
        }

        for (int judge = 0; judge < Judges; judge++)
        {
            value += _doubts[judge] * point[SlopeOf(judge)] * point[SlopeOf(judge)] / 2;
            gradient[SlopeOf(judge)] += _doubts[judge] * point[SlopeOf(judge)];
        }

        foreach (PairRecord record in _records)
        {
            (double margin, double left, double right, double logSum) = Predict(point, record);
            value += record.Count * logSum - (record.LeftWins - record.RightWins) * margin / 2 - record.Ties * point[^1];
            double excess = (record.Count * (left - right) - (record.LeftWins - record.RightWins)) / 2;
            double slope = point[SlopeOf(record.Judge)];
            gradient[record.Left] += excess * slope;
            gradient[record.Right] -= excess * slope;
            gradient[SlopeOf(record.Judge)] += excess * (point[record.Left] - point[record.Right]);
            gradient[LeanOf(record.Judge)] += excess;
            gradient[^1] += record.Count * (1 - left - right) - record.Ties;
        }

        return (value, gradient);
    }

    /// <summary>Fisher's information about a record's margin.</summary>
    public double Information(double[] point, PairRecord record)
    {
        (_, double left, double right, _) = Predict(point, record);
        return record.Count * (left + right - (left - right) * (left - right)) / 4;
    }

    /// <summary>The diagonal of the expected Hessian.</summary>
    public double[] Curvatures(double[] point)
    {
        double[] curvatures = [.. _priorPrecisions];
        foreach (PairRecord record in _records)
        {
            double information = Information(point, record), slope = point[SlopeOf(record.Judge)];
            curvatures[record.Left] += information * slope * slope;
            curvatures[record.Right] += information * slope * slope;
            curvatures[SlopeOf(record.Judge)] += information * Math.Pow(point[record.Left] - point[record.Right], 2);
            curvatures[LeanOf(record.Judge)] += information;
            curvatures[^1] += information;
        }

        return curvatures;
    }

    /// <summary>Sets the prior variance of the judges' slopes to how much they seem to differ, beyond chance.</summary>
    /// <remarks>With equal judges, a gradient g has a mean square of its information I. A variance τ² adds τ² · I².</remarks>
    private void FitSlopeVariance(double[] point)
    {
        (double[] gradient, double[] curvatures) = (At(point).Gradient, Curvatures(point));
        double excess = 0, total = 0;
        for (int slope = SlopeOf(0); slope < SlopeOf(Judges); slope++)
        {
            double information = curvatures[slope] - _priorPrecisions[slope];
            excess += information > 0 ? gradient[slope] * gradient[slope] / information - 1 : 0;
            total += information;
        }

        double variance = total > 0 ? Math.Clamp(excess / total, LeastVariance, MostVariance) : MostVariance;
        Array.Fill(_priorPrecisions, 1 / variance, SlopeOf(0), Judges);
    }

    /// <summary>For each judge, the c by which the strengths' own variance adds c · slope² ÷ 2 to the expected loss.</summary>
    /// <remarks>Without it, all slopes would grow and all strengths shrink, until the strengths' prior meant nothing.</remarks>
    private double[] Doubts(double[] point, double[] curvatures)
    {
        double[] doubts = new double[Judges];
        foreach (PairRecord record in _records)
        {
            doubts[record.Judge] += Information(point, record) * (1 / curvatures[record.Left] + 1 / curvatures[record.Right]);
        }

        return doubts;
    }

    /// <summary>Searches in units of a standard error, in which the loss is round. A unit of 0 fixes a variable.</summary>
    private double[] Minimise(double[] origin, double[] units, CancellationToken cancellation)
    {
        bool[] isSigned = Array.ConvertAll(origin, _ => true);
        return PointAt(BoundedLbfgs.Minimise(Rescaled, new double[origin.Length], isSigned, Tolerance));

        double[] PointAt(double[] steps) => [.. steps.Select((step, i) => origin[i] + step * units[i])];

        (double, double[]) Rescaled(double[] steps)
        {
            cancellation.ThrowIfCancellationRequested();
            (double value, double[] gradient) = At(PointAt(steps));
            return (value, [.. gradient.Zip(units, (slope, unit) => slope * unit)]);
        }
    }

    private (double Margin, double Left, double Right, double LogSum) Predict(double[] point, PairRecord record)
    {
        double margin = point[SlopeOf(record.Judge)] * (point[record.Left] - point[record.Right]) + point[LeanOf(record.Judge)];

        // The three terms are divided by the larger side's, so that none overflows.
        double half = Math.Abs(margin) / 2, lesser = Math.Exp(-2 * half);
        double sum = 1 + lesser + (_hasTies ? Math.Exp(point[^1] - half) : 0);
        return (margin, (margin >= 0 ? 1 : lesser) / sum, (margin >= 0 ? lesser : 1) / sum, half + Math.Log(sum));
    }

    private double[] Variables(double strength, double slope, double lean, double tie) =>
        [.. Enumerable.Repeat(strength, Items), .. Enumerable.Repeat(slope, Judges), .. Enumerable.Repeat(lean, Judges), tie];
}

/// <summary>All that one judge said of two items on these sides.</summary>
internal readonly record struct PairRecord(int Judge, int Left, int Right, double LeftWins, double RightWins, double Ties)
{
    public double Count => LeftWins + RightWins + Ties;

    /// <summary>The records, renumbered and sorted, so that the order of rows changes nothing.</summary>
    public static PairRecord[] Of(ComparisonVotes votes, int[] itemNumbers, int[] judgeNumbers)
    {
        var records = new Dictionary<(int Judge, int Left, int Right), (double Left, double Right, double Ties)>();
        ReadOnlySpan<Comparison> comparisons = votes.Comparisons.Span;
        for (int row = 0; row < comparisons.Length; row++)
        {
            (int winner, int loser, double weight, bool isTie) = comparisons[row];
            (winner, loser) = (itemNumbers[winner], itemNumbers[loser]);
            ComparisonSource source = votes.Sources?.Rows[row] ?? default;
            bool isLeft = votes.Sources is { HasSides: true } ? !source.WinnerIsRight : winner < loser;
            var key = (judgeNumbers[source.Judge], isLeft ? winner : loser, isLeft ? loser : winner);
            (double left, double right, double ties) = records.GetValueOrDefault(key);
            records[key] =
                isTie ? (left, right, ties + weight) : isLeft ? (left + weight, right, ties) : (left, right + weight, ties);
        }

        return
        [
            .. records.OrderBy(record => record.Key).Select(record => new PairRecord(
                record.Key.Judge, record.Key.Left, record.Key.Right, record.Value.Left, record.Value.Right, record.Value.Ties)),
        ];
    }
}
