using Preford.Rankings;

namespace Preford.Studies;

/// <summary>What stands against shipping the runs that were compared with a baseline.</summary>
/// <param name="Margin">A loss up to this is accepted, however sure it is.</param>
/// <param name="Losses">The significant losses above the margin, overall (without a label) and in slices.</param>
/// <param name="LostQueries">The runs that lack queries which the baseline has, whether or not those are judged.</param>
internal sealed record Gate(
    double Margin, (string? Label, Contrast Contrast)[] Losses, (string Run, string[] Queries)[] LostQueries)
{
    public bool IsPassed => Losses.Length + LostQueries.Length == 0;

    /// <exception cref="InvalidInputException">The gate could not fail, whatever a run lost.</exception>
    public static Gate Of(
        QuerySource runs, ComparisonResult compared, Slice[] slices, double margin, CancellationToken cancellation)
    {
        if (runs.Rankers.Count < 2 || compared.Scores.Queries.Count < 2)
        {
            throw new InvalidInputException(
                "A gate needs the baseline, another run, and two or more judged queries. Give those.");
        }

        int baseline = runs.Rankers.ToList().IndexOf(compared.Baseline);
        var overall = compared.ByMetric.SelectMany(metric => metric.AgainstBaseline).Where(contrast => contrast.IsSignificant);
        var gate = new Gate(
            margin,
            [
                .. overall.Select(contrast => (Label: (string?)null, Contrast: contrast))
                    .Concat(slices.Where(slice => slice.Contrast.IsSignificant)
                        .Select(slice => ((string?)slice.Label, slice.Contrast)))
                    .Where(one => !one.Contrast.IsAhead && -one.Contrast.Difference > margin),
            ],
            [
                .. runs.Rankers.Select(
                    (run, number) => (run, runs.QueriesOf(baseline).Where(query => !runs.Has(number, query)).ToArray()))
                    .Where(run => run.Item2.Length > 0),
            ]);
        return !gate.IsPassed || compared.Scores.Metrics.Any(metric => WouldFindTotalLoss(compared, metric, margin, cancellation))
            ? gate
            : throw new InvalidInputException(
                $"This gate could not fail, even for a run that scores 0. Check that {compared.Baseline} has judged hits, "
                + "and that the queries, the test and the margin are enough to show a loss.");
    }

    private static bool WouldFindTotalLoss(
        ComparisonResult compared, string metric, double margin, CancellationToken cancellation)
    {
        double[] baseline = compared.Scores[compared.Baseline, metric].Values;
        var values = compared.Scores.Rankers
            .ToDictionary(run => run, run => run == compared.Baseline ? baseline : new double[baseline.Length]);
        return new RunComparison(compared.Options).Test(metric, values, compared.Baseline, _ => { }, cancellation)[0]
            is { IsSignificant: true } loss && -loss.Difference > margin;
    }
}
