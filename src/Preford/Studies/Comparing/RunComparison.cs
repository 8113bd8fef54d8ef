using Preford.Evaluation;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Tests which runs differ from a baseline, or from each other, over the same queries.</summary>
internal sealed class RunComparison(ComparisonOptions options)
{
    // The share of the progress that scoring gets. Testing gets the rest.
    private const double ScoringPart = 0.5;

    public ComparisonResult Run(QuerySource source, Judgments judgments, List<InputWarning> warnings, WorkContext context)
    {
        string baseline = options.Baseline ?? source.Rankers[0];
        if (!source.Rankers.Contains(baseline))
        {
            throw new InvalidInputException(Words.NotFound("baseline", baseline, source.Rankers).Message);
        }

        string[] names = [.. options.Metrics.DistinctBy(name => Metric.Parse(name).Name)];
        EvaluationResult scores = new Evaluator(source, judgments, names, options).Run(warnings, context.Part(0, ScoringPart));
        MetricComparison[] byMetric = [.. names.Select(Compare)];

        // The least p-value that the draws can give is 1 ÷ (draws + 1), and Holm multiplies it by the number of contrasts.
        if (options.Test == SignificanceTest.Randomization && byMetric[0].Contrasts.Count / (options.Draws + 1.0) > options.Alpha)
        {
            context.OnWarning(new(new Remedy.DrawMore(options.Draws, options.Alpha)));
        }

        return new(options, baseline, scores, byMetric, [.. warnings]);

        MetricComparison Compare(string name, int index)
        {
            Metric metric = Metric.Parse(name);
            var values = source.Rankers.ToDictionary(ranker => ranker, ranker => scores[ranker, name].Values);
            WorkContext part = context.Part(ScoringPart, 1).Part((double)index / names.Length, (index + 1.0) / names.Length);
            return new(metric.Label, MeansOf(values), Test(metric.Name, values, baseline, part.Progress, part.Cancellation));
        }
    }

    /// <summary>Tests the runs under one metric, given each one's value on every query.</summary>
    public Contrast[] Test(
        string metric,
        IReadOnlyDictionary<string, double[]> values,
        string baseline,
        Action<double> progress,
        CancellationToken cancellation)
    {
        string[] others = [.. MeansOf(values).Select(run => run.Run).Where(run => run != baseline)];
        (string Run, string Against)[] pairs =
        [
            .. others.Select(run => (run, baseline)),
            .. options.AllPairs ? others.SelectMany((run, place) => others.Skip(place + 1).Select(lower => (run, lower))) : [],
        ];
        bool hasSpread = values[baseline].Length > 1;
        TukeyTest? tukey =
            options.Test == SignificanceTest.Tukey && pairs.Length > 0 && hasSpread ? new([.. values.Values]) : null;
        double? sharedHalfWidth = tukey?.HalfWidth();
        double[][] differences =
            Array.ConvertAll(pairs, pair => PairedDifference.ByQuery(values[pair.Run], values[pair.Against]));
        double[] pValues = Cores.Map(differences, own => tukey?.P(own) ?? PValueOf(own, cancellation), progress, cancellation);
        double[] corrected = tukey is null ? Holm.Correct(pValues) : pValues;
        return
        [
            .. differences.Select((own, pair) => new Contrast(metric, pairs[pair].Run, pairs[pair].Against, own)
            {
                Interval = hasSpread ? Around(own.Average(), sharedHalfWidth ?? PairedTTest.HalfWidth(own)) : null,
                PValue = pValues[pair],
                CorrectedPValue = corrected[pair],
                IsSignificant = corrected[pair] <= options.Alpha,
                IsAhead = (options.Test == SignificanceTest.Sign ? own.Sum(d => Math.Sign(d)) : own.Sum()) > 0,
            }),
        ];
    }

    private static (string Run, double Mean)[] MeansOf(IReadOnlyDictionary<string, double[]> values) =>
        [.. values.Select(run => (Run: run.Key, Mean: run.Value.Average())).OrderByDescending(run => run.Mean)];

    private static ConfidenceInterval Around(double mean, double halfWidth) => new(mean - halfWidth, mean + halfWidth);

    private double PValueOf(double[] differences, CancellationToken cancellation) => options.Test switch
    {
        SignificanceTest.Randomization => RandomizationTest.P(differences, options.Draws, options.Seed, cancellation),
        SignificanceTest.Sign => SignTest.Of(differences).P,
        _ => PairedTTest.P(differences),
    };
}
