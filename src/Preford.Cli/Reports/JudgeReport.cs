using Preford.Models;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>learn</c> says of grades that a judge gave, and of their audit. For other feedback it says nothing.</summary>
internal sealed class JudgeReport(Study study)
{
    private const double EnoughJudged = 0.9;

    private readonly JudgeTag[] _judges = [.. study.Judgments?.Judges.Select(JudgeTag.Parse).OfType<JudgeTag>() ?? []];

    /// <summary>The audited gain, which is the answer where there is one.</summary>
    public string Audited => study.Audit is not { } audit
        ? ""
        : $"Corrected by an audit of {Words.Queries(audit.Queries)}, learned fusion {Gain.Claim(audit.Gain, "RRF")} "
            + $"{study.Plan.Metric.Label} (95% interval {Gain.Interval(audit.Gain)}).\n"
            + $"The audit alone gives {Words.Signed(audit.Alone.Mean)} ({Gain.Interval(audit.Alone)}).\n"
            + $"{Agreement(audit.Agreement)}\nThe figures below are the judge's opinion, without that correction.\n\n";

    /// <summary>Who gave the grades, and what follows from that.</summary>
    public string Notes => _judges is [] ? "" : Source + Coverage + Opinion;

    private string Source
    {
        get
        {
            Judgments judgments = study.Judgments!;
            string models = Names(isModel: true), others = Names(isModel: false);
            string subject =
                judgments.Tags.Count == judgments.Count
                    ? "The grades"
                    : $"{judgments.Tags.Count:N0} of {judgments.Count:N0} grades";
            string source = models == "" ? $"from {others}"
                : others == "" ? $"model-labelled, by {models}"
                : $"model-labelled, by {models}, or from {others}";
            return $"{subject} are {source}. Unjudged items {(study.SkipsUnjudged ? "are left out" : "count as 0")}.\n"
                + (study.SkipsUnjudged && judgments.Tags.Count < judgments.Count
                    ? "If the other judgments leave out what is not relevant, give --unjudged zero.\n"
                    : "");

            string Names(bool isModel) =>
                string.Join(" and ", _judges.Where(judge => judge.Kind == JudgeKind.Model == isModel)
                    .Select(SpendingReport.NameOf));
        }
    }

    private string Coverage
    {
        get
        {
            if (study.Outcome.HeldOut is not { HasRankers: true } heldOut)
            {
                return "";
            }

            double learned =
                study.Examples.Select((one, query) => JudgeAudit.JudgedShare(heldOut.ModelFor(query), one)).Average();
            double rrf = study.Examples.Average(one => JudgeAudit.JudgedShare(Model.Rrf(), one));
            return Math.Min(learned, rrf) >= EnoughJudged
                ? ""
                : $"Only {Words.Percent(learned)} of the learned top ten has a grade, and {Words.Percent(rrf)} of RRF's, "
                    + "so the gain is measured roughly.\n";
        }
    }

    private string Opinion =>
        study.Audit is not null || study.Folds == 0 ? ""
        : _judges.All(judge => judge.Kind == JudgeKind.Person)
            ? "The gain is that judge's opinion, on the few items that were graded.\n"
        : "The gain is the judge's opinion, and people's may be several times larger or smaller.\n"
            + "To check it, run preford judge with --person --sample 10 --audit QRELS, and give its output here as --audit.\n";

    public JudgedByJson? ToJson() => _judges is [] ? null : new(
        study.Judgments!.Judges, _judges.Any(judge => judge.Kind == JudgeKind.Model), study.SkipsUnjudged, study.Audit is null);

    public AuditJson? AuditToJson() => study.Audit is { } audit ? new(audit) : null;

    private static string Agreement(GradeAgreement agreement) => agreement.SameGrade is not double same
        ? "The judge and the audit graded no item in common, so their agreement is not known."
        : $"Of {Words.Count(agreement.Items, "item")}, the judge agrees with the audit on the grade of {Words.Percent(same)}"
            + (agreement.Kappa is double kappa ? $" (kappa {kappa:0.00})" : "")
            + (agreement.SameOrder is double order ? $", and on the order of {Words.Percent(order)} of the pairs." : ".");
}

internal sealed record JudgedByJson(IReadOnlyList<string> Judges, bool ModelLabelled, bool SkipsUnjudged, bool GainIsOpinion);

internal sealed record AuditJson : GainJson
{
    public AuditJson(JudgeAudit audit)
        : base(audit.Gain) => (Queries, Alone, Agreement) = (audit.Queries, new(audit.Alone), audit.Agreement);

    public int Queries { get; }

    public GainJson Alone { get; }

    public GradeAgreement Agreement { get; }
}
