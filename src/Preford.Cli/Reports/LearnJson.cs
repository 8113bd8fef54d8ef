using System.Text.Json;
using Preford.Learning;
using Preford.Models;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>learn --json</c> prints.</summary>
internal static class LearnJson
{
    public static string Of(FusionStudy study, FusionStudy.Outcome outcome) => JsonText.Object(json =>
    {
        json.WriteNumber("queries", outcome.Queries);
        json.WriteString("metric", study.Metric.Name);
        json.WriteString("learner", study.Learner.Name);
        if (outcome.Model.Scorer.Tuned is { } tuned)
        {
            json.WriteObject("settings", () => MethodsReport.WriteSettings(json, tuned));
        }

        json.WriteNumber("folds", outcome.HeldOut?.Folds ?? 0);
        if (outcome.HeldOut is { } heldOut)
        {
            WriteHeldOut(json, heldOut);
        }
        else
        {
            json.WriteNull("heldOut");
        }

        IReadOnlyDictionary<string, double> shares = outcome.Model.RankerShares;
        json.WriteObjects("rankers", outcome.Rankers, ranker =>
        {
            json.WriteString("name", ranker.Ranker);
            json.WriteNumber("share", shares.GetValueOrDefault(ranker.Ranker));
            json.WriteNumber("alone", ranker.Values.Average());
            json.WriteOptional("judgedAt10", ranker.JudgedAt10);
        });
        json.WriteObjects("contexts", outcome.Contexts, context =>
        {
            json.WriteString("label", context.Key);
            json.WriteNumber("queries", context.Value);
            json.WriteNumbers("shares", outcome.Model.For(context.Key).RankerShares);
        });
        WeightsReport.Of(outcome)?.WriteJson(json);
        outcome.Model.Scorer.Bound?.Write(json);
    });

    private static void WriteHeldOut(Utf8JsonWriter json, HeldOutScores heldOut)
    {
        Contender[] contenders = Enum.GetValues<Contender>();
        json.WriteNumbers("heldOut", contenders.ToDictionary(JsonNames.Of, heldOut.Mean));
        json.WriteObject("againstRrf", () =>
        {
            foreach (Contender contender in contenders.Except([Contender.Rrf]))
            {
                json.WriteObject(JsonNames.Of(contender), () => Gain.Write(json, heldOut.Difference(contender, Contender.Rrf)));
            }
        });
        json.WriteObject("againstBestFormula", () =>
        {
            json.WriteString("formula", JsonNames.Of(heldOut.BestFixedFormula));
            Gain.Write(json, heldOut.Difference(Contender.Learned, heldOut.BestFixedFormula));
        });
        json.WriteStrings("bestRankers", heldOut.BestRankers);
        if (heldOut.Methods.Count > 0)
        {
            new MethodsReport(heldOut).Write(json);
        }
    }
}
