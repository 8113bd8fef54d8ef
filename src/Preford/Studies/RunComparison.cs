using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>Tests which runs differ from a baseline, or from each other, over the same queries.</summary>
internal sealed record RunComparison
{
    public const double DefaultAlpha = 0.05;

    public SignificanceTest Test { get; init; }

    public bool AllPairs { get; init; }

    /// <summary>The accepted chance of any false positive under one metric.</summary>
    public double Alpha { get; init; } = DefaultAlpha;

    public int Draws { get; init; } = RandomizationTest.DefaultDraws;

    public int Seed { get; init; }

    /// <summary>
    /// Whether even the least p-value that the draws can give would fail, once corrected for so many contrasts.
    /// </summary>
    public bool HasTooFewDraws(int contrasts) => Test == SignificanceTest.Randomization && contrasts / (Draws + 1.0) > Alpha;

    /// <summary>Compares the runs under each of their metrics. Progress goes from 0 to 1.</summary>
    public Outcome[] Run(IReadOnlyList<RunScores> runs, string baseline, Action<double> progress, CancellationToken cancellation)
    {
        int metrics = runs[0].ByQuery[0].Length;
        return [.. Enumerable.Range(0, metrics).Select(Compare)];

        Outcome Compare(int metric) => Run(
            runs.ToDictionary(run => run.Ranker, run => Array.ConvertAll(run.ByQuery, values => values[metric])),
            baseline,
            done => progress((metric + done) / metrics),
            cancellation);
    }

    /// <summary>Compares the runs under one metric, given each one's value on every query.</summary>
    public Outcome Run(
        IReadOnlyDictionary<string, double[]> values, string baseline, Action<double> progress, CancellationToken cancellation)
    {
        (string Run, double Mean)[] means =
            [.. values.Select(run => (Run: run.Key, Mean: run.Value.Average())).OrderByDescending(run => run.Mean)];
        string[] others = [.. means.Select(run => run.Run).Where(run => run != baseline)];
        (string Run, string Against)[] pairs =
        [
            .. others.Select(run => (run, baseline)),
            .. AllPairs ? others.SelectMany((run, place) => others.Skip(place + 1).Select(lower => (run, lower))) : [],
        ];
        TukeyTest? tukey =
            Test == SignificanceTest.Tukey && pairs.Length > 0 && values[baseline].Length > 1 ? new([.. values.Values]) : null;
        double? sharedReach = tukey?.Reach();
        Contrast[] contrasts = Cores.Map(pairs, Measure, progress, cancellation);
        double[] pValues = Array.ConvertAll(contrasts, contrast => contrast.P);
        double[] corrected = tukey is null ? Holm.Correct(pValues) : pValues;
        return new(means, [.. contrasts.Zip(corrected, (one, p) => one with { CorrectedP = p, IsSignificant = p <= Alpha })]);

        Contrast Measure((string Run, string Against) pair)
        {
            double[] differences = PairedDifference.ByQuery(values[pair.Run], values[pair.Against]);
            return new(pair.Run, pair.Against, differences)
            {
                Interval = IntervalOf(differences, sharedReach),
                P = tukey?.P(differences) ?? POf(differences, cancellation),
                CorrectedP = 1,
                IsSignificant = false,
                IsAhead = (Test == SignificanceTest.Sign ? differences.Sum(d => Math.Sign(d)) : differences.Sum()) > 0,
            };
        }
    }

    private static (double, double)? IntervalOf(double[] differences, double? sharedReach)
    {
        if (differences.Length < 2)
        {
            return null;
        }

        double mean = differences.Average(), reach = sharedReach ?? PairedTTest.Reach(differences);
        return (mean - reach, mean + reach);
    }

    private double POf(double[] differences, CancellationToken cancellation) => Test switch
    {
        SignificanceTest.Randomization => RandomizationTest.P(differences, Draws, Seed, cancellation),
        SignificanceTest.Sign => SignTest.Of(differences).P,
        _ => PairedTTest.P(differences),
    };

    /// <param name="Means">Every run, best first.</param>
    /// <param name="Contrasts">Each other run against the baseline, best first, and then any pairs of those runs.</param>
    internal sealed record Outcome(IReadOnlyList<(string Run, double Mean)> Means, IReadOnlyList<Contrast> Contrasts)
    {
        public IReadOnlyList<Contrast> AgainstBaseline => [.. Contrasts.Take(Means.Count - 1)];

        public IReadOnlyList<Contrast> OtherPairs => [.. Contrasts.Skip(Means.Count - 1)];

        public double MeanOf(string run) => Means.First(one => one.Run == run).Mean;

        /// <summary>A run against the baseline, or null for the baseline itself.</summary>
        public Contrast? ContrastOf(string run) => AgainstBaseline.FirstOrDefault(contrast => contrast.Run == run);
    }
}
