using Preford.Cli.Output;
using Preford.Learning;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What the rankers' own figures reveal about the input.</summary>
internal static class RankerWarnings
{
    private const double UnevenJudging = 0.25;

    public static IEnumerable<string> Of(IReadOnlyList<RankerSummary> rankers, IExampleMetric metric, bool skipsUnjudged)
    {
        foreach (RankerSummary ranker in rankers.Where(ranker => ranker.LooksReversed))
        {
            yield return $"{ranker.Ranker} would do much better reversed "
                + $"({metric.Label} {ranker.ReversedValues.Average():0.0000}, not {ranker.Values.Average():0.0000}). "
                + $"If its scores are distances, give --lower-is-better {Terminal.Quoted(ranker.Ranker)}.";
        }

        if (!skipsUnjudged
            && rankers.MinBy(ranker => ranker.JudgedAt10) is { JudgedAt10: double least } leastJudged
            && rankers.MaxBy(ranker => ranker.JudgedAt10) is { JudgedAt10: double most } mostJudged
            && most - least >= UnevenJudging)
        {
            yield return $"{Words.Percent(1 - least)} of the top 10 of {leastJudged.Ranker} is unjudged, against "
                + $"{Words.Percent(1 - most)} of {mostJudged.Ranker}'s. Unjudged hits count as not relevant, "
                + $"so {leastJudged.Ranker} may be undervalued. Judge more of its hits, or try --unjudged skip.";
        }
    }
}
