using Preford.Benchmarks.Harness;
using Preford.Formats;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Judges.Harness;

namespace Preford.Benchmarks.Judging;

/// <summary>What <c>preford judge</c> keeps of people's gain, and how often an audit's interval is right.</summary>
internal static class GradingSuite
{
    private const int PerQuery = 30, AuditSamples = 2000;

    private static readonly string[] RecordedSets = ["dl19", "dl21"], Models = ["gpt4o-graded", "llama3.2-binary"];
    private static readonly int[] Budgets = [10, 20, 30], AuditSizes = [10, 20];

    public static Judgments Recorded(string set, string model) =>
        JudgmentFiles.Read(RealData.PathOf($"judges/{set}/{model}.qrels"));

    public static void RunRecorded()
    {
        Markdown.Header("Set", "People's grades", "30 of GPT-4o's", "30 of Llama's", "GPT-4o's, in a fixed pool");
        List<double[]> rows = [];
        foreach (string set in RecordedSets)
        {
            JudgeTrial trial = TrialOf(set);
            rows.Add([
                trial.FromPeople(),
                .. Models.Select(model => trial.FromJudge(SimulatedJudge.Replaying(Recorded(set, model)), PerQuery)),
                trial.FromFixedPool(Recorded(set, Models[0]), PerQuery, skipUnjudged: false),
            ]);
            Markdown.Row([set, .. rows[^1].Select(Markdown.Signed)]);
        }

        Markdown.Row(["Share of the sum", .. Shares(rows)]);
        Markdown.End();
    }

    /// <summary>Each set's own judgments stand in for the judge.</summary>
    public static void RunBudgets()
    {
        Markdown.Header(
            ["Set", "All grades", .. Budgets.SelectMany(n => new[] { $"`judge`, {n}", $"Pool, {n}", $"Pool and skip, {n}" })]);
        List<double[]> rows = [];
        foreach (string set in RealData.DevelopmentSets.Concat(RealData.TestSets))
        {
            (JudgeTrial trial, Judgments people) = (TrialOf(set), JudgmentFiles.Read(RealData.QrelsOf(set)));
            rows.Add([
                trial.FromPeople(),
                .. Budgets.SelectMany(budget => new[]
                {
                    trial.FromJudge(SimulatedJudge.Replaying(people), budget),
                    trial.FromFixedPool(people, budget, skipUnjudged: false),
                    trial.FromFixedPool(people, budget, skipUnjudged: true),
                }),
            ]);
            Markdown.Row([set, .. rows[^1].Select(Markdown.Signed)]);
        }

        Markdown.Row(["Share of the sum", .. Shares(rows)]);
        Markdown.Row(["Mean share", .. rows[0].Select((_, column) => $"{rows.Average(row => row[column] / row[0]):0.0%}")]);
        Markdown.End();
    }

    public static void RunAudit()
    {
        Markdown.Header(
            "Set", "Judge", "Its opinion", "People's gain", "Queries", "Covers", "Width", "Width alone",
            "Covers, from 20 grades");
        foreach ((string set, string model) in RecordedSets.SelectMany(set => Models.Select(model => (set, model))))
        {
            RunSet runs = RunFiles.Read(RealData.RunsOf(set));
            Judgments people = JudgmentFiles.Read(RealData.QrelsOf(set));
            Judgments judged = runs.JudgeAsync(SimulatedJudge.Replaying(Recorded(set, model))).Result.Judgments;
            Judgments few = runs.JudgeAsync(SimulatedJudge.Replaying(people), new() { Audited = judged, PerQuery = 20 })
                .Result.Judgments;
            Study study = runs.Learn(judged, new() { Audit = people });
            double truth = study.Audit!.Difference;
            foreach (int size in AuditSizes)
            {
                JudgeAudit[] audits = Audits(study, people, size);
                Markdown.Row(
                    set,
                    model,
                    Markdown.Signed(study.GainOver("rrf").Difference),
                    Markdown.Signed(truth),
                    $"{size}",
                    Coverage(audits),
                    $"{audits.Average(audit => audit.High - audit.Low):0.0000}",
                    $"{audits.Average(audit => audit.Alone.High - audit.Alone.Low):0.0000}",
                    Coverage(Audits(study, few, size)));
            }

            string Coverage(JudgeAudit[] audits) =>
                $"{audits.Average(one => one.Low <= truth && truth <= one.High ? 1 : 0):0.0%}";
        }

        Markdown.End();
    }

    private static JudgeAudit[] Audits(Study study, Judgments people, int size) => Cores.Map(
        Sequences.UpTo(AuditSamples),
        seed =>
        {
            string[] queries = [.. study.Queries];
            new SplitMix(seed).Shuffle(queries.AsSpan());
            var grades = queries.Take(size).ToDictionary(query => query, query => people.Grades[query]);
            return new JudgeAudit(study, study.Judgments!, new(grades) { Tags = people.Tags }, _ => { });
        },
        default);

    private static JudgeTrial TrialOf(string set) =>
        new(RunFiles.Read(RealData.RunsOf(set)), JudgmentFiles.Read(RealData.QrelsOf(set)));

    private static IEnumerable<string> Shares(List<double[]> rows) =>
        rows[0].Select((_, column) => $"{rows.Sum(row => row[column]) / rows.Sum(row => row[0]):0.0%}");
}
