using System.Text.Json.Serialization;
using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>compare --json</c> prints.</summary>
internal sealed record CompareJson(
    int Queries,
    string Baseline,
    string Test,
    string Correction,
    double Alpha,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Draws,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Seed,
    IEnumerable<CompareJson.RunMeans> Runs,
    IEnumerable<CompareJson.Tested> Comparisons,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IEnumerable<CompareJson.Sliced>? Slices,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] GateJson? Gate)
{
    public static CompareJson Of(ComparisonResult compared, int losses, Slice[] slices, GateReport? gate)
    {
        (ComparisonOptions options, EvaluationResult scores) = (compared.Options, compared.Scores);
        bool isDrawn = options.Test == SignificanceTest.Randomization;
        return new(
            scores.Queries.Count,
            compared.Baseline,
            JsonNames.Of(options.Test),
            options.Test == SignificanceTest.Tukey ? "none" : "holm",
            options.Alpha,
            isDrawn ? options.Draws : null,
            isDrawn ? options.Seed : null,
            compared.ByMetric[0].Means.Select(run => new RunMeans(
                run.Run, scores.Metrics.ToDictionary(name => Metric.Parse(name).Name, name => scores[run.Run, name].Mean))),
            compared.Contrasts.Select(one => Test(one, losses)),
            slices is [] ? null : slices.Select(slice => new Sliced(slice.Label, slice.Queries, Test(slice.Contrast, named: 0))),
            gate?.ToJson());

        Tested Test(Contrast one, int named) => new(
            one.Metric,
            one.Ranker,
            one.Against,
            one.Difference,
            one.Interval?.Low,
            one.Interval?.High,
            one.Better,
            one.Tied,
            one.Worse,
            one.PValue,
            one.CorrectedPValue,
            one.IsSignificant,
            one.Losses.Take(named).Select(query => new QueryLoss(scores.Queries[query], one.Differences[query])));
    }

    internal sealed record Sliced(string Context, int Queries, Tested Comparison);

    internal sealed record RunMeans(string Run, Dictionary<string, double> Metrics);

    internal sealed record Tested(
        string Metric,
        string Run,
        string Against,
        double Difference,
        double? Low,
        double? High,
        int Better,
        int Tied,
        int Worse,
        double P,
        double CorrectedP,
        bool Significant,
        IEnumerable<QueryLoss> Losses);

    internal sealed record QueryLoss(string Query, double Difference);
}
