using Preford.Reports.Charts;
using Preford.Reports.Pages;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>compare</c> says, in plain text that any form can set: the answer, and then the evidence.</summary>
internal sealed class CompareReport(ComparisonResult compared, int losses, Slice[] slices, GateReport? gate)
{
    private const double LeastShownP = 0.0001;

    private static readonly string[] EvidenceHeaders = ["difference", "95% interval", "better / worse", "p", "verdict"];

    // The first metric gives the answer.
    private MetricComparison First => compared.ByMetric[0];

    private string Baseline => compared.Baseline;

    private string Queries => Words.Queries(compared.Scores.Queries.Count);

    public string[] Answer => [.. gate?.Sentences ?? [], .. Claims];

    private string[] Claims => First.AgainstBaseline switch
    {
        [] =>
        [
            $"{Baseline} has {First.MeanOf(Baseline):0.0000} {First.Label} on {Queries}.",
            "Give a second run to compare it with.",
        ],
        [Contrast only] => [Claim(only)],
        var all => [Claim(all[0]), Tally(all)],
    };

    public IEnumerable<Table> Tables
    {
        get
        {
            bool isAlone = First.Contrasts.Count == 0;
            if (isAlone || compared.ByMetric.Count > 1)
            {
                yield return Means();
            }

            foreach (MetricComparison outcome in isAlone ? [] : compared.ByMetric)
            {
                yield return AgainstBaseline(outcome.Label, outcome);
                if (outcome.OtherPairs is [_, ..] pairs)
                {
                    yield return OtherPairs(outcome.Label, pairs);
                }

                if (Array.FindAll(slices, slice => slice.Contrast.Metric == outcome.Contrasts[0].Metric) is [_, ..] own)
                {
                    yield return ByContext(outcome.Label, own);
                }
            }
        }
    }

    /// <summary>One table, or none if no query is to be named.</summary>
    public Table[] Losses
    {
        get
        {
            string[][] rows =
            [
                .. First.AgainstBaseline.Where(contrast => contrast.Losses.Take(losses).Any())
                    .Select(string[] (contrast) => [contrast.Ranker, LossesOf(contrast)]),
            ];
            string caption = $"The queries that lost most {First.Label} against {Baseline}";
            return rows.Length == 0 ? [] : [new(caption, ["run", "query (loss)"], rows) { TextColumns = [0, 1] }];
        }
    }

    /// <summary>How the verdicts were reached, if there are any.</summary>
    public string[] Method
    {
        get
        {
            ComparisonOptions comparison = compared.Options;
            int contrasts = First.Contrasts.Count;
            string test = comparison.Test switch
            {
                SignificanceTest.T => "the paired t test",
                SignificanceTest.Sign => "the sign test",
                SignificanceTest.Randomization => $"the randomization test (seed {comparison.Seed})",
                _ => "Tukey's test",
            };
            string correction = comparison.Test == SignificanceTest.Tukey ? ". It and the intervals allow for all pairs of runs"
                : contrasts > 1 ? $", after Holm's correction for {contrasts:N0} comparisons"
                : "";
            return contrasts == 0 ? [] : [$"A verdict needs p of {comparison.Alpha} or less by {test}{correction}."];
        }
    }

    /// <summary>The whole report, given how to set a sentence and a table.</summary>
    public string Write(Func<string, string> text, Func<Table, string> table) => string.Join<string>(
        '\n',
        [
            string.Concat(Answer.Select(sentence => $"{text(sentence)}\n")),
            .. Tables.Concat(Losses).Select(table),
            .. Method.Select(sentence => $"{text(sentence)}\n"),
        ]);

    private static int VerdictOf(Contrast contrast) => !contrast.IsSignificant ? 0 : contrast.IsAhead ? 1 : -1;

    private static string P(Contrast contrast) =>
        contrast.CorrectedPValue < LeastShownP ? $"< {LeastShownP:0.0000}" : $"{contrast.CorrectedPValue:0.0000}";

    private static string[] Evidence(Contrast contrast) =>
    [
        Words.Signed(contrast.Difference),
        contrast.Interval is (double low, double high) ? Gain.Interval(low, high) : "none",
        $"{contrast.Better} / {contrast.Worse}",
        P(contrast),
        VerdictOf(contrast) switch { > 0 => "better", < 0 => "worse", _ => IsSame(contrast) ? "the same" : "within noise" },
    ];

    private static bool IsSame(Contrast contrast) => Array.TrueForAll(contrast.Differences, difference => difference == 0);

    private static Whisker? WhiskerOf(Contrast? contrast) =>
        contrast?.Interval is (double low, double high) ? new(contrast.Difference, low, high, VerdictOf(contrast)) : null;

    private static Table OtherPairs(string label, IReadOnlyList<Contrast> pairs) => new(
        $"{label}, the other pairs",
        ["run", "against", .. EvidenceHeaders],
        [.. pairs.Select(string[] (pair) => [pair.Ranker, pair.Against, .. Evidence(pair)])])
    {
        TextColumns = [0, 1, 6],
        Whiskers = (3, [.. pairs.Select(WhiskerOf)]),
    };

    private Table AgainstBaseline(string label, MetricComparison outcome) => new(
        $"{label} against {Baseline}",
        ["run", label, .. EvidenceHeaders],
        [
            .. outcome.Means.Select(string[] (run) =>
                [run.Run, $"{run.Mean:0.0000}", .. outcome.ContrastOf(run.Run) is { } contrast ? Evidence(contrast) : []]),
        ])
    {
        TextColumns = [0, 6],
        Whiskers = (3, [.. outcome.Means.Select(run => WhiskerOf(outcome.ContrastOf(run.Run)))]),
    };

    private Table ByContext(string label, Slice[] own) => new(
        $"{label} against {Baseline} by context, with Holm's correction for {Words.Count(own.Length, "row")}",
        ["context", "run", "queries", .. EvidenceHeaders],
        [.. own.Select(
            string[] (slice) => [slice.Label, slice.Contrast.Ranker, $"{slice.Queries:N0}", .. Evidence(slice.Contrast)])])
    {
        TextColumns = [0, 1, 7],
        Whiskers = (4, [.. own.Select(slice => WhiskerOf(slice.Contrast))]),
    };

    private Table Means()
    {
        return new(
            First.Contrasts.Count == 0 ? "Means" : $"Means, marked where better (+) or worse (-) than {Baseline}",
            ["run", .. compared.ByMetric.Select(by => by.Label)],
            [.. First.Means.Select(run => Row(run.Run))]);

        string[] Row(string run) => [run, .. compared.ByMetric.Select(by => Cell(by, run))];

        // The mark comes first, so that the digits line up.
        static string Cell(MetricComparison outcome, string run) =>
            (outcome.ContrastOf(run) is { IsSignificant: true } contrast ? contrast.IsAhead ? "(+) " : "(-) " : "")
            + $"{outcome.MeanOf(run):0.0000}";
    }

    private string Claim(Contrast contrast)
    {
        string p = contrast.CorrectedPValue < LeastShownP ? "p " : "p = ";
        if (IsSame(contrast))
        {
            return $"{contrast.Ranker} has the same {First.Label} as {Baseline} on each of {Queries}.";
        }

        if (contrast.Interval is not (double low, double high))
        {
            return $"{contrast.Ranker} is at {Words.Signed(contrast.Difference)} {First.Label} against {Baseline}, "
                + "but one query cannot tell that from noise.";
        }

        // The sign test judges by the number of queries, which can point the other way than the mean.
        string claim = (VerdictOf(contrast), compared.Options.Test) switch
        {
            (0, _) => $"is within noise of {Baseline}, at {Words.Signed(contrast.Difference)}",
            ( > 0, SignificanceTest.Sign) => $"beats {Baseline} more often than not, at {Words.Signed(contrast.Difference)}",
            (_, SignificanceTest.Sign) => $"falls below {Baseline} more often than not, at {Words.Signed(contrast.Difference)}",
            ( > 0, _) => $"beats {Baseline} by {contrast.Difference:0.0000}",
            _ => $"falls below {Baseline} by {-contrast.Difference:0.0000}",
        };
        return $"{contrast.Ranker} {claim} {First.Label} "
            + $"(95% interval {Gain.Interval(low, high)}, {p}{P(contrast)}) on {Queries}.";
    }

    private string Tally(IReadOnlyList<Contrast> all) =>
        $"It is the best of {all.Count:N0} runs set against {Baseline}: {all.Count(one => VerdictOf(one) > 0):N0} better, "
        + $"{all.Count(one => VerdictOf(one) < 0):N0} worse and {all.Count(one => VerdictOf(one) == 0):N0} within noise.";

    private string LossesOf(Contrast contrast) => string.Join(
        ", ",
        contrast.Losses.Take(losses)
            .Select(query => $"{compared.Scores.Queries[query]} ({-contrast.Differences[query]:0.0000})"));
}
