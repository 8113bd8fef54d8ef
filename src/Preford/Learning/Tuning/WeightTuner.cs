using System.Numerics.Tensors;
using Preford.Models;
using Preford.Ordering;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>Finds the rankers' weights in a formula by coordinate ascent on a metric (Metzler and Croft, 2007).</summary>
/// <remarks>
/// Each ranker's terms are computed once, so a trial costs one multiply-add and one selection of the top for each query. The work
/// grows with the number of rankers, where that of a grid grows with its power. Nothing is left to chance.
/// </remarks>
internal sealed class WeightTuner
{
    private const int MostSweeps = 5;

    // Equal values that were summed in different orders differ by far less than this.
    private const double Rounding = 1e-9;

    // What a weight is multiplied by. Of steps that gain alike, the first and smallest is taken.
    private static readonly double[] Steps = [1.25, 0.8, 2, 0.5, 4, 0.25, 0];

    private readonly QueryTerms[] _queries;
    private readonly IExampleMetric _metric;
    private readonly CancellationToken _cancellation;

    private WeightTuner(TrainingSet set, Scorer formula, IExampleMetric metric, CancellationToken cancellation)
    {
        (_metric, _cancellation) = (metric, cancellation);
        _queries = Cores.Map(set.WithFeedback, one => new QueryTerms(one, TermsOf(one.Pool, set, formula)), cancellation);
    }

    /// <summary>Weights by ranker that sum to 1, and do no worse on the set than those that the search starts from.</summary>
    /// <param name="set">The queries to tune on.</param>
    /// <param name="formula">With equal weights. Under others, its sum must be in proportion to Σ weight × part.</param>
    /// <param name="metric">What is maximised.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="start">Where the search starts; by default, from equal weights.</param>
    public static Dictionary<string, double> Tune(
        TrainingSet set, Scorer formula, IExampleMetric metric, CancellationToken cancellation, RankerWeights? start = null)
    {
        double[] weights = [.. set.Rankers.Select((start ?? RankerWeights.Equal).Of)];
        new WeightTuner(set, formula, metric, cancellation).Climb(weights);
        double total = Sums.InSortedOrder(weights);
        return set.Rankers.Zip(weights.Select(weight => weight / total)).ToDictionary();
    }

    // Null for a ranker that the pool lacks.
    private static double[]?[] TermsOf(Pool pool, TrainingSet set, Scorer formula)
    {
        double[][] parts = formula.Parts(pool, Sequences.UpTo(pool.Count));
        return [.. set.Rankers.Select(ranker => pool.FindColumn(ranker) is >= 0 and int column ? parts[column] : null)];
    }

    private void Climb(double[] weights)
    {
        // The best ranker goes first, so that names do not steer the search.
        double[] none = new double[weights.Length];
        int[] rankers = [.. Sequences.UpTo(weights.Length).OrderByDescending(ranker => Totals(none, ranker, [1])[0])];
        double best = Totals(weights, 0, [weights[0]])[0];
        for (int turn = 0, idle = 0; turn < MostSweeps * rankers.Length && idle < rankers.Length; turn++, idle++)
        {
            int ranker = rankers[turn % rankers.Length];
            double[] trials = TrialsFor(weights, ranker);
            foreach ((double weight, double total) in trials.Zip(Totals(weights, ranker, trials)))
            {
                if (total > best + Rounding)
                {
                    (weights[ranker], best, idle) = (weight, total, -1);
                }
            }
        }
    }

    // A weight of 0 comes back from the mean, and the last weight above 0 has nothing to be set against.
    private static double[] TrialsFor(double[] weights, int ranker) =>
        weights[ranker] == 0 ? [.. Steps.Select(step => step * weights.Average())]
        : weights.Count(weight => weight > 0) > 1 ? [.. Steps.Select(step => step * weights[ranker])]
        : [];

    /// <summary>The metric, summed over the queries, with each of the trials as one ranker's weight.</summary>
    private double[] Totals(double[] weights, int ranker, double[] trials)
    {
        double[][] values = Cores.Map(_queries, query => Values(query, weights, ranker, trials), _cancellation);
        return [.. trials.Select((_, trial) => values.Sum(ofQuery => ofQuery[trial]))];
    }

    private double[] Values(QueryTerms query, double[] weights, int ranker, double[] trials)
    {
        Pool pool = query.Example.Pool;
        using var others = new Scratch<double>(pool.Count);
        others.Span.Clear();
        for (int other = 0; other < weights.Length; other++)
        {
            if (other != ranker && weights[other] > 0 && query.Terms[other] is { } terms)
            {
                TensorPrimitives.MultiplyAdd(terms, weights[other], others.Span, others.Span);
            }
        }

        using var sums = new Scratch<double>(pool.Count);
        using var top = new Scratch<int>(_metric.DepthNeeded(query.Example));
        using var topSums = new Scratch<double>(top.Span.Length);
        others.Span.CopyTo(sums.Span);
        double[] values = new double[trials.Length];
        for (int trial = 0; trial < trials.Length; trial++)
        {
            if (query.Terms[ranker] is { } own)
            {
                TensorPrimitives.MultiplyAdd(own, trials[trial], others.Span, sums.Span);
            }

            ScoreOrder.Write(sums.Span, pool.TieBreak, top.Span, topSums.Span);
            values[trial] = _metric.Of(top.Span, query.Example);
        }

        return values;
    }

    private sealed record QueryTerms(Example Example, double[]?[] Terms);
}
