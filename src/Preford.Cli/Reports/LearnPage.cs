using Preford.Evaluation;
using Preford.Learning;
using Preford.Reports.Charts;
using Preford.Reports.Pages;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>The page of <c>learn --report</c>. Making it trains more models, in stages of the job.</summary>
internal sealed class LearnPage(
    StudyPlan study,
    StudyPlan.Outcome outcome,
    IReadOnlyList<string> queryIds,
    Example[] examples,
    LearnReport report,
    CommandIo io)
{
    private const int CurvesInAPanel = 5;
    private const int LossesInTable = 15, LossesNamed = 1000;
    private const double LeastDrawn = 0.01;

    private static readonly double[] RankTicks = [1, 3, 10, 30, 100, 300, 1000, 10_000, 100_000];

    private string Label => study.Metric.Label;

    private string Baseline => LearnReport.BaselineOf(outcome.HeldOut!);

    public string Build()
    {
        var page = new HtmlPage("Learned fusion");
        string answer = outcome.HeldOut is null ? report.Unmeasured : report.Verdict(outcome.HeldOut);
        page.Answer(answer.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        if (outcome.HeldOut is not { } heldOut)
        {
            AddWeights(page);
            AddSources(page);
            report.Calibration?.AddTo(page);
            return page.Paragraph("Without --folds 0, this page also shows each query's gain, what each ranker is worth, "
                + "and whether more queries would help.").ToString();
        }

        var retraining = new Retraining(study, examples, heldOut);
        AddTable(page, heldOut);
        AddWeights(page);
        if (heldOut.Methods.Count > 0)
        {
            AddMethods(page, heldOut);
        }

        AddQueries(page, heldOut);
        AddLosses(page, WorseQuery.AllOf(queryIds, heldOut));
        AddSources(page);
        report.Calibration?.AddTo(page);
        report.Worth?.AddTo(page);
        if (outcome.Rankers.Count > 1 && report.Worth is null)
        {
            AddAblation(page, io.Stage("Dropping each ranker", progress =>
                Ablation.Of(retraining, outcome, progress, io.Cancellation)));
        }

        AddGainCurve(page, io.Stage("Learning from fewer queries", progress =>
            GainCurve.Of(retraining, progress, io.Cancellation)));
        return page.ToString();
    }

    private void AddTable(HtmlPage page, HeldOutScores heldOut)
    {
        var whiskers = heldOut.Values.Keys.Order().Select(approach =>
            approach == heldOut.Baseline ? null : Gain.WhiskerOf(heldOut.Difference(approach, heldOut.Baseline)));
        Table table = report.Approaches(heldOut)
            .ToTable($"Each query is scored by a model that never saw it, in {heldOut.Folds} folds");
        page.Tables(table with { Whiskers = (3, [.. whiskers]) });
    }

    private void AddWeights(HtmlPage page)
    {
        WeightsReport.Of(outcome)?.AddTo(page);
        if (report.Recipe is { } recipe)
        {
            page.Heading("The formula").Tables(recipe.Table().ToTable($"{study.Learner.Name}, learned from all queries"));
            Array.ForEach(recipe.Notes, note => page.Paragraph(note));
        }
    }

    private void AddMethods(HtmlPage page, HeldOutScores heldOut)
    {
        var methods = new MethodsReport(heldOut);
        Table table = methods.Table(report.NameOf(Approach.Learned, heldOut), Label).ToTable("Tuned inside the training folds");
        var whiskers = heldOut.Methods.ToDictionary(
            scores => scores.Method.Name,
            scores => Gain.WhiskerOf(PairedDifference.Of(scores.Tuned, heldOut.Values[Approach.Learned])));
        page.Heading("Every fusion method")
            .Paragraph(methods.Verdict().TrimEnd().ReplaceLineEndings(" "))
            .Tables(table with { Whiskers = (4, [.. table.Rows.Select(row => whiskers.GetValueOrDefault(row[0]))]) });
    }

    private void AddQueries(HtmlPage page, HeldOutScores heldOut)
    {
        Approach[] baselines = heldOut.HasRankers
            ? [.. new[] { Approach.Rrf, heldOut.BestFixedFormula, Approach.BestRanker }.Distinct()]
            : [heldOut.Baseline];
        page.Heading("Query by query").Paragraph(DifferenceChart.Explanation).Panels(DifferenceChart.OnOneScale(
            Label,
            [
                .. baselines.Select(baseline => (
                    $"learned against {report.NameOf(baseline, heldOut)}",
                    PairedDifference.ByQuery(heldOut.Values[Approach.Learned], heldOut.Values[baseline]))),
            ]));
    }

    private void AddLosses(HtmlPage page, WorseQuery[] losses)
    {
        if (losses.Length == 0)
        {
            page.Paragraph($"No query got worse than under {Baseline}.");
            return;
        }

        var rows = losses.Take(LossesInTable).Select(string[] (one) =>
            [one.Query, $"{one.Learned:0.0000}", $"{one.Rrf ?? one.Baseline:0.0000}", Words.Signed(one.Difference)]);
        page.Tables(new Table(
            $"{Words.Queries(losses.Length)} got worse than under {Baseline}, in {Label}",
            ["query", "learned", Baseline, "difference"],
            [.. rows]));
        if (losses.Length > LossesInTable)
        {
            page.Paragraph($"The others, by their loss: {Words.Some(losses[LossesInTable..], LossesNamed, one => one.Query)}.");
        }
    }

    private void AddSources(HtmlPage page)
    {
        if (outcome.Rankers.Count > 0)
        {
            AddRankers(page);
        }

        new SignalsReport(outcome.Model).AddTo(page);
    }

    private void AddRankers(HtmlPage page)
    {
        RankerCurve[] all = RankerCurve.Of(outcome.Model, examples, io.Cancellation);
        RankerCurve[] curves = Array.FindAll(all, curve => curve.Points.Any(at => at.Contribution >= LeastDrawn));
        string flat = string.Join(", ", all.Except(curves).Select(curve => curve.Ranker));
        double end = 1.2 * Math.Max(10, all.Max(curve => curve.Points[^1].Rank));
        ChartAxis rank = new("rank in the ranker's own list")
        {
            IsLogarithmic = true,
            Range = (0.9, end),
            Ticks = [.. RankTicks.Where(tick => tick <= end)],
        };
        page.Heading("What the model learned")
            .Paragraph("Each curve is what a ranker adds to an item's score, on average, by placing it at that rank. "
                + "The highest point is 1. A steep curve trusts only the first few hits, and a low one is hardly used."
                + (flat == "" ? "" : $" Those that stay below {LeastDrawn} are not drawn: {flat}."));
        Table table = report.Rankers().ToTable("The rankers, in the model learned from all queries");
        if (curves.Length <= CurvesInAPanel)
        {
            page.Beside(Chart(curves, 0), table);
        }
        else
        {
            page.Panels(curves.Chunk(CurvesInAPanel).Select(Chart)).Tables(table);
        }

        LineChart Chart(RankerCurve[] some, int panel) => new(
            "Contribution against rank" + (some.Length < curves.Length ? $", part {panel + 1}" : ""),
            rank,
            new("contribution") { Range = (0, 1.05) },
            [.. some.Select(curve => new ChartSeries(curve.Ranker, [.. curve.Points]) { IsMarked = curve.Points.Count == 1 })]);
    }

    private void AddAblation(HtmlPage page, Ablation ablation)
    {
        var rows = ablation.Changes.Select(string[] (one) =>
        [
            one.Ranker,
            $"{ablation.Whole + one.Change.Mean:0.0000}",
            .. Gain.Cells(one.Change),
            WorthReport.Verdict(one.Change),
        ]);
        string fewerFolds = ablation.Folds < outcome.HeldOut!.Folds ? " To save time, this uses fewer folds than above." : "";
        string fewerRankers = ablation.Changes.Count < outcome.Rankers.Count
            ? $" Only the {ablation.Changes.Count} rankers with the largest shares are dropped."
            : "";
        page.Heading("What is lost without each ranker")
            .Paragraph("The model is learned again from the other rankers, and scored on held-out queries. Rankers that are much "
                + "alike stand in for each other, so drop one at a time. The intervals are not corrected for the number "
                + $"of rankers.{fewerFolds}{fewerRankers}")
            .Tables(new Table(
                $"With every ranker, {Label} is {ablation.Whole:0.0000} in {ablation.Folds} folds",
                ["without", Label, "change", "95% interval", "better / worse", "verdict"],
                [.. rows])
            {
                TextColumns = [0, 5],
                Whiskers = (3, [.. ablation.Changes.Select(one => Gain.WhiskerOf(one.Change))]),
            });
    }

    private void AddGainCurve(HtmlPage page, (int Queries, PairedDifference Gain)[] curve)
    {
        var gains = new ChartSeries("learned, with its 95% interval", [.. curve.Select(at => (at.Queries, at.Gain.Mean))])
        {
            Band = [.. curve.Select(at => (at.Queries, at.Gain.Low, at.Gain.High))],
        };
        var rows = curve.Select(string[] (at) => [$"{at.Queries:N0}", Words.Signed(at.Gain.Mean), Gain.Interval(at.Gain)]);
        ChartAxis queries = new("queries learned from") { IsLogarithmic = true, Ticks = [.. curve.Select(at => at.Queries)] };
        page.Heading("Would more queries help?")
            .Paragraph("The model learns from random samples of the training queries, and is scored on the same held-out ones. "
                + "If the curve still rises at its end, feedback on more queries should pay.")
            .Beside(
                new($"Gain over {Baseline}", queries, new($"gain in {Label}"), [gains]) { References = [new(Baseline, 0)] },
                new("The same in numbers", ["queries", $"against {Baseline}", "95% interval"], [.. rows]));
    }
}
