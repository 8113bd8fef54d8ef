using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>learn</c> prints: the answer, and then the evidence.</summary>
internal sealed class LearnReport(StudyPlan study, StudyPlan.Outcome outcome, JudgeReport? judge = null)
{
    public const string NoTreesFromClicks = "Auto chose the additive model, since trees need judgments or pairs.";

    private const string ClickCaveat =
        "Clicks fall only on what was shown, and mostly near the top, so click agreement can favour the ranker that made the\n"
        + "logged order. It is a guide: confirm a gain by interleaving, or with judgments.\n";

    private const int RankersForContext = 5;

    public string Unmeasured =>
        $"Learned from {Words.Queries(outcome.Queries)}. None was held out, so the gain was not measured.\n{Choice}"
        + judge?.Notes;

    /// <summary>The formulas of a tuned method. Those of the learner of weights are in its own report.</summary>
    public RecipeReport? Recipe =>
        outcome is { Weights: null, Model.Scorer.Tuned: { } tuned } && new RecipeReport(tuned) is { HasTable: true } report
            ? report
            : null;

    public CalibrationReport? Calibration { get; init; }

    public WorthReport? Worth { get; init; }

    private string Label => study.Metric.Label;

    private string Choice => study.Learner != LearnerKind.Auto ? ""
        : study.Metric.Equals(AgreementMetric.OfClicks) ? $"{NoTreesFromClicks}\n"
        : outcome.Model.Derived.Trees is { Count: int trees }
            ? $"Auto added {trees} trees, which gained in a validation inside the training queries.\n"
        : "Auto chose the additive model, since trees showed no clear gain inside the training queries.\n";

    public static string BaselineOf(HeldOutScores heldOut) => heldOut.Baseline switch
    {
        Approach.Rrf => "RRF",
        Approach.BestSignal => "the best signal",
        _ => "the order of ids",
    };

    public override string ToString()
    {
        string[] parts = outcome.HeldOut is { } heldOut
            ? [Verdict(heldOut), $"{Approaches(heldOut)}", .. Methods(heldOut)]
            : [Unmeasured];
        parts = outcome.Rankers.Count > 0 ? [.. parts, $"{Rankers()}"] : parts;
        parts = [.. parts, .. new SignalsReport(outcome.Model).ToText()];
        parts = outcome.Model.Scorer.Tuned is { } tuned && MethodsReport.Settings(tuned) is [_, ..] settings
            ? [.. parts, $"The model is {tuned.Method.Name} with {settings}.\n"]
            : parts;
        parts = Recipe is { } recipe ? [.. parts, $"{recipe.Table()}"] : parts;
        parts = Recipe is { Notes: [_, ..] notes } ? [.. parts, string.Join('\n', notes) + "\n"] : parts;
        parts = outcome.Contexts.Count > 0 ? [.. parts, Contexts()] : parts;
        parts = WeightsReport.Of(outcome) is { } weights ? [.. parts, weights.ToString()] : parts;
        parts = [.. parts, .. new[] { Worth?.ToText(), Calibration?.ToText() }.OfType<string>()];
        return string.Join('\n', outcome.Model.Scorer.Bound is { } bound ? [.. parts, Theorem1(bound)] : parts);
    }

    public static string Theorem1(HedgeBound bound) =>
        $"Over {Words.Count(bound.Rounds, "round")} the vote's loss was {bound.Loss:0.00}, and the best ranker's "
        + $"{bound.BestRankerLoss:0.00}. Theorem 1 bounds the vote's by {bound.Bound:0.00}.\n";

    public string Verdict(HeldOutScores heldOut)
    {
        PairedDifference gain = heldOut.Difference(Approach.Learned, heldOut.Baseline);
        string claim = $"{Gain.Claim(gain, BaselineOf(heldOut))} {Label} (95% interval {Gain.Interval(gain)}) "
            + $"on {outcome.Queries:N0} held-out queries.\n";
        string ending = Choice + (study.Metric.Equals(AgreementMetric.OfClicks) ? ClickCaveat : "") + judge?.Notes;
        if (!heldOut.HasRankers)
        {
            return $"The learned model {claim}{ending}";
        }

        Approach best = heldOut.BestFixedFormula;
        PairedDifference overBest = heldOut.Difference(Approach.Learned, best);
        string formula = $"fuse --method {best.ToString().ToLowerInvariant()}";
        (string relation, string advice) = overBest switch
        {
            { IsWithinNoise: true } => ("is within noise of", $"These queries do not show that learning beats {formula}.\n"),
            { Mean: > 0 } => ("beats", ""),
            _ => ("is worse than", $"Use {formula} instead.\n"),
        };
        string againstBest = best == Approach.Rrf
            ? "RRF is the best fixed formula."
            : $"It {relation} the best fixed formula, {NameOf(best, heldOut)}: "
                + $"{Words.Signed(overBest.Mean)} ({Gain.Interval(overBest)}).";
        return judge?.Audited + (heldOut.FusionAddsNothing ? NothingAdded(heldOut) : "")
            + $"Learned fusion {claim}{againstBest}\n{advice}{AgainstRankersOnly(heldOut)}{ending}";
    }

    private static string AgainstRankersOnly(HeldOutScores heldOut) =>
        heldOut.Values.ContainsKey(Approach.RankersOnly) && heldOut.Difference(Approach.Learned, Approach.RankersOnly) is var gain
            ? $"It {Gain.Claim(gain, "a model of the rankers alone")} ({Gain.Interval(gain)}).\n"
            : "";

    private string NothingAdded(HeldOutScores heldOut)
    {
        PairedDifference gain = heldOut.Difference(Approach.Learned, Approach.BestRanker);
        string ranker = heldOut.BestRankers is [string only] ? Printable.Of(only) : "the best ranker";
        return $"Fusion adds nothing{(gain.Mean > 0 ? " beyond noise" : "")} to {ranker} alone: the learned model "
            + $"{Gain.Claim(gain, "it")} {Label} ({Gain.Interval(gain)}).\n";
    }

    public TextTable Approaches(HeldOutScores heldOut)
    {
        var table = new TextTable("", Label, $"against {BaselineOf(heldOut)}", "95% interval", "better / worse");
        foreach (Approach approach in heldOut.Values.Keys.Order())
        {
            string[] evidence = approach == heldOut.Baseline ? [] : Gain.Cells(heldOut.Difference(approach, heldOut.Baseline));
            table.Add([NameOf(approach, heldOut), $"{heldOut.Mean(approach):0.0000}", .. evidence]);
        }

        return table;
    }

    private string[] Methods(HeldOutScores heldOut) =>
        heldOut.Methods.Count > 0 ? [new MethodsReport(heldOut).ToText(NameOf(Approach.Learned, heldOut), Label)] : [];

    public TextTable Rankers()
    {
        IReadOnlyDictionary<string, double> shares = outcome.Model.SourceShares;
        bool isJudged = outcome.Rankers.Any(ranker => ranker.JudgedAt10 is not null);
        var table = new TextTable("ranker", "share of model", $"{Label} alone", isJudged ? "judged@10" : "");
        foreach (RankerSummary ranker in outcome.Rankers.OrderByDescending(ShareOf))
        {
            string judged = ranker.JudgedAt10 is double share ? Words.Percent(share) : "";
            table.Add(ranker.Ranker, Words.Percent(ShareOf(ranker)), $"{ranker.Values.Average():0.0000}", judged);
        }

        return table;

        // A model from clicks knows only the rankers that had hits for a clicked query.
        double ShareOf(RankerSummary ranker) => shares.GetValueOrDefault(ranker.Ranker);
    }

    private string Contexts()
    {
        var table = new TextTable("context", "queries", "shares of its model") { TextColumns = [0, 2] };
        foreach ((string label, int queries) in outcome.Contexts)
        {
            var shares = outcome.Model.For(label).SourceShares.OrderByDescending(share => share.Value).ToArray();
            table.Add(
                label, $"{queries:N0}", Words.Some(
                    shares, RankersForContext, share => $"{share.Key} {Words.Percent(share.Value)}"));
        }

        return table.ToString();
    }

    public string NameOf(Approach approach, HeldOutScores heldOut) => approach switch
    {
        Approach.Learned => $"learned ({study.Learner.Name})",
        Approach.Rrf => "RRF",
        Approach.CombSum => "CombSUM",
        Approach.Hedge => "Hedge",
        Approach.BestRanker => $"best ranker ({(heldOut.BestRankers is [string only] ? only : "varies by fold")})",
        Approach.BestSignal => $"best signal ({(heldOut.BestSignals is [var only] ? $"{only}" : "varies by fold")})",
        Approach.RankersOnly => "learned from the rankers alone",
        Approach.Untrained when !heldOut.HasRankers => "the order of ids",
        _ => Flag.Spelling(approach),
    };
}
