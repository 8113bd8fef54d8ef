using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>One run against the baseline, on the judged queries of one context label.</summary>
/// <param name="Label">The label.</param>
/// <param name="Contrast">The test on those queries, with Holm's correction for all slices and runs under its metric.</param>
internal sealed record Slice(string Label, Contrast Contrast)
{
    public int Queries => Contrast.Differences.Length;

    /// <summary>By metric, then by label.</summary>
    public static Slice[] AllOf(ComparisonResult compared, IReadOnlyDictionary<string, string> labels, WorkContext context)
    {
        EvaluationResult scores = compared.Scores;
        var comparison = new RunComparison(compared.Options with { AllPairs = false });
        var slices = scores.Queries.Index().Where(query => labels.ContainsKey(query.Item))
            .GroupBy(query => labels[query.Item], query => query.Index).OrderBy(slice => slice.Key, ByteOrder.Instance).ToArray();
        return labels.Count > 0 && slices.Length == 0
            ? throw new InvalidInputException($"No judged query has a context label. {Words.SpellAlike}")
            : [.. scores.Metrics.SelectMany(Under)];

        IEnumerable<Slice> Under(string metric)
        {
            var tests =
                (from slice in slices
                 let values = scores.Rankers.ToDictionary(
                     run => run, run => slice.Select(query => scores[run, metric].Values[query]).ToArray())
                 from contrast in comparison.Test(
                     Metric.Parse(metric).Name, values, compared.Baseline, _ => { }, context.Cancellation)
                 select (Label: slice.Key, Contrast: contrast)).ToArray();
            return tests.Zip(
                Holm.Correct(Array.ConvertAll(tests, test => test.Contrast.PValue)),
                (test, p) => new Slice(test.Label, test.Contrast.Corrected(p, compared.Options.Alpha)));
        }
    }
}
