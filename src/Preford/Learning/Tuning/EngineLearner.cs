using Preford.Models;
using Preford.Models.Engines;

namespace Preford.Learning;

/// <summary>Learns the weights of one of an engine's techniques.</summary>
internal sealed class EngineLearner(EngineDialect engine, Technique technique, IExampleMetric metric) : ILearner
{
    // The middle of a page of ten.
    private const double TypicalPlace = 5;

    // Keeps the weight of a raw score among those that a model file takes.
    private const double MostScale = 1e9;

    /// <summary>The rankers whose numbers cannot be those that the engine would fuse under a technique.</summary>
    public static string[] Misfits(Technique technique, TrainingSet set) =>
    [
        .. set.Rankers.Where(ranker =>
            !technique.Takes(set.Profiles[ranker].Kind, hasNegative: ScoresAt(^1, ranker, set).Any(score => score < 0))),
    ];

    /// <summary>The model has the rounded weights, so that what is measured is what the request states.</summary>
    public Model Learn(TrainingSet set, CancellationToken cancellation)
    {
        double[] start = [.. set.Rankers.Select(name => technique.WeightForm == WeightForm.RawFactor ? ScaleOf(name, set) : 1)];
        if (technique.WeightForm == WeightForm.None)
        {
            return new(ScorerOf(start));
        }

        // The tuner finds a factor for each ranker's terms as they are at the start.
        var factors = WeightTuner.Tune(set, ScorerOf(start), metric, cancellation);
        double[] weights = technique is { WeightForm: WeightForm.RankDivisor, K: int k }
            ? [.. set.Rankers.Select(ranker => DivisorFor(factors[ranker] / factors.Values.Max(), k))]
            : [.. set.Rankers.Zip(start, (ranker, weight) => factors[ranker] * weight)];
        return new(ScorerOf(engine.Round(weights)));

        EngineScorer ScorerOf(double[] ofRankers) =>
            new(engine, technique, set.Profiles, ranker => ofRankers[set.NumberOf(ranker)]);
    }

    private static IEnumerable<double> ScoresAt(Index place, string ranker, TrainingSet set) => set.Examples
        .Select(example => example.Pool.ColumnOf(ranker) is { Count: > 0 } column ? column.Scores[place] : (double?)null)
        .OfType<double>();

    /// <summary>The weight that brings a ranker's top score to 1, on average.</summary>
    private static double ScaleOf(string ranker, TrainingSet set) =>
        Math.Clamp(1 / ScoresAt(0, ranker, set).DefaultIfEmpty(1).Average(), 1 / MostScale, MostScale);

    /// <summary>The w at which 1 ÷ (place ÷ w + k − 1) is, at a typical place, this factor of what it is at w = 1.</summary>
    private static double DivisorFor(double factor, int k) => factor * TypicalPlace / (TypicalPlace + (k - 1) * (1 - factor));
}
