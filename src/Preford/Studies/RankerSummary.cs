using Preford.Evaluation;
using Preford.Learning;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>How one ranker does by itself.</summary>
/// <param name="Ranker">Its name.</param>
/// <param name="Values">Its value on each query.</param>
/// <param name="ReversedValues">The same, with each of its lists upside down.</param>
/// <param name="JudgedAt10">Its mean judged@10 where it has hits; null without judgments or hits.</param>
internal sealed record RankerSummary(string Ranker, double[] Values, double[] ReversedValues, double? JudgedAt10)
{
    private const double MuchBetter = 1.1, UnevenJudging = 0.25;

    private static readonly Metric Judged = Metric.Parse("judged@10");

    private bool HasDistances { get; init; }

    /// <summary>Whether reversing it gains much, and beyond noise: a sign that its scores are distances.</summary>
    public bool LooksReversed => Values.Length > 1
        && ReversedValues.Average() > MuchBetter * Values.Average()
        && PairedDifference.Of(ReversedValues, Values).Low > 0;

    /// <summary>Warns of a ranker that looks reversed, and of one with far more unjudged hits than another.</summary>
    public static void Audit(
        IReadOnlyList<RankerSummary> rankers, IExampleMetric metric, bool skipsUnjudged, Action<InputWarning> warn)
    {
        foreach (RankerSummary summary in rankers.Where(ranker => ranker.LooksReversed))
        {
            (string ranker, double[] values, double[] reversed, _) = summary;
            Remedy remedy = summary.HasDistances ? new Remedy.Unreverse(ranker) : new Remedy.Reverse(ranker);
            string figures = Invariant($"{metric.Label} {reversed.Average():0.0000}, not {values.Average():0.0000}");
            warn(new($"{ranker} would do much better reversed ({figures}).", remedy));
        }

        if (!skipsUnjudged
            && rankers.MinBy(ranker => ranker.JudgedAt10) is { JudgedAt10: double least } leastJudged
            && rankers.MaxBy(ranker => ranker.JudgedAt10) is { JudgedAt10: double most } mostJudged
            && most - least >= UnevenJudging)
        {
            warn(new(
                $"{Words.Percent(1 - least)} of the top 10 of {leastJudged.Ranker} is unjudged, against "
                    + $"{Words.Percent(1 - most)} of {mostJudged.Ranker}'s. Unjudged hits count as not relevant, "
                    + $"so {leastJudged.Ranker} may be undervalued.",
                new Remedy.SkipUnjudged()));
        }
    }

    public static RankerSummary Of(string ranker, IReadOnlyList<Example> examples, IExampleMetric metric)
    {
        double[] values = new double[examples.Count], reversed = new double[examples.Count];
        var judged = new List<double>();
        foreach ((int query, Example example) in examples.Index())
        {
            int column = example.Pool.FindColumn(ranker);
            int[] order = column >= 0 ? example.Pool.ColumnAt(column).Items.ToArray() : [];
            if (example.Feedback.Grades is { } grades && order.Length > 0)
            {
                judged.Add(Judged.Of(order, grades));
            }

            values[query] = metric.Of(order, example);
            Array.Reverse(order);
            reversed[query] = metric.Of(order, example);
        }

        return new(ranker, values, reversed, judged.Count > 0 ? judged.Average() : null)
        {
            HasDistances = examples.Any(example => example.Pool.ColumnOf(ranker).Kind == ScoreKind.LowerIsBetter),
        };
    }
}
