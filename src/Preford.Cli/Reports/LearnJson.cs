using System.Text.Json.Serialization;
using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>learn --json</c> prints.</summary>
internal record LearnJson(
    int Queries,
    string Metric,
    string Learner,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Chosen,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SettingsJson? Settings,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Dictionary<string, string>? NormalisedScores,
    int Folds,
    Dictionary<string, double>? HeldOut,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Dictionary<string, GainJson>? AgainstRrf,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] LearnJson.FormulaGain? AgainstBestFormula,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IEnumerable<string>? BestRankers,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] GainJson? AgainstBestRanker,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] bool? FusionAddsNothing,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] GainJson? AgainstRankersOnly,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] GainJson? AgainstBestSignal,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IEnumerable<MethodJson>? Methods,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] BestMethodJson? AgainstBestMethod,
    IEnumerable<LearnJson.RankerRow> Rankers,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SignalJson[]? Signals,
    IEnumerable<LearnJson.ContextRow> Contexts,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] HedgeBound? Theorem1,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] WorseQuery[]? WorseQueries,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] JudgedByJson? JudgedBy,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] AuditJson? Audited,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] CalibrationJson? Calibration,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] WorthJson? Worth)
{
    public static string TextOf(Study study, LearnReport report, CommandIo io) => WeightsReport.Of(study.Outcome) is { } weights
        ? io.Json(weights.ToJson(Of(study, report)))
        : io.Json(Of(study, report));

    private static LearnJson Of(Study study, LearnReport report)
    {
        (Model model, _, IReadOnlyList<RankerSummary> rankers, HeldOutScores? heldOut) = study.Outcome;
        IReadOnlyDictionary<string, double> shares = model.SourceShares;
        HeldOutScores? ofRankers = heldOut is { HasRankers: true } ? heldOut : null;
        MethodsReport? methods = heldOut is { Methods.Count: > 0 } ? new(heldOut) : null;
        var judge = new JudgeReport(study);
        return new(
            study.Queries.Count,
            study.Metric,
            study.Learner,
            study.Plan.Learner != LearnerKind.Auto ? null : model.Derived.Trees is null ? "additive" : "trees",
            model.Scorer.Tuned is { } tuned ? SettingsJson.Of(tuned) : null,
            model.Scorer.Tuned is { } recipe ? new RecipeReport(recipe).Formulas : null,
            study.Folds,
            heldOut is null ? null : study.HeldOut.ToDictionary(system => system.Key, system => system.Value.Mean),
            ofRankers?.Values.Keys.Except([Approach.Rrf]).Order()
                .ToDictionary(JsonNames.Of, system => new GainJson(ofRankers.Difference(system, Approach.Rrf))),
            ofRankers?.BestFixedFormula is { } best
                ? new(JsonNames.Of(best), ofRankers.Difference(Approach.Learned, best))
                : null,
            ofRankers?.BestRankers,
            GainOver(Approach.BestRanker),
            ofRankers?.FusionAddsNothing,
            GainOver(Approach.RankersOnly),
            GainOver(Approach.BestSignal),
            methods?.ToJson(),
            methods?.BestToJson(),
            rankers.Select(one =>
                new RankerRow(one.Ranker, shares.GetValueOrDefault(one.Ranker), one.Values.Average(), one.JudgedAt10)),
            new SignalsReport(model).ToJson(),
            study.Outcome.Contexts.Select(label => new ContextRow(label.Key, label.Value, model.For(label.Key).SourceShares)),
            model.Scorer.Bound,
            heldOut is null ? null : WorseQuery.AllOf(study.Queries, heldOut),
            judge.ToJson(),
            judge.AuditToJson(),
            report.Calibration?.ToJson(),
            report.Worth?.ToJson());

        GainJson? GainOver(Approach baseline) =>
            heldOut?.Values.ContainsKey(baseline) == true ? new(heldOut.Difference(Approach.Learned, baseline)) : null;
    }

    internal sealed record FormulaGain : GainJson
    {
        public FormulaGain(string formula, PairedDifference gain)
            : base(gain) => Formula = formula;

        public string Formula { get; }
    }

    internal sealed record RankerRow(string Name, double Share, double Alone, double? JudgedAt10);

    internal sealed record ContextRow(string Label, int Queries, IReadOnlyDictionary<string, double> Shares);
}
