using Preford.Evaluation;
using Preford.Feedback;
using Preford.Learning;
using Preford.Models;

namespace Preford.Studies;

/// <summary>A study's gain over RRF, corrected by people's judgments of a random sample of its queries.</summary>
public sealed class JudgeAudit
{
    private const int FewestQueries = 3, EnoughQueries = 10;
    private const double EnoughJudged = 0.9;

    private static readonly Metric JudgedAt10 = Metric.Parse("judged@10");

    internal JudgeAudit(Study study, Judgments judged, Judgments people, Action<InputWarning> warn)
    {
        HeldOutScores heldOut = study.Outcome.HeldOut!;
        int[] sample = SampleOf(study.Queries, people);
        (Model Model, Example Example)[] orders =
        [
            .. sample.Select(query => (heldOut.ModelFor(query), AsJudgedBy(people, study, query))),
        ];
        double[] gains = PairedDifference.ByQuery(
            [.. orders.Select(one => study.Plan.Metric.Of(one.Model, one.Example, default))],
            [.. orders.Select(one => study.Plan.Metric.Of(Model.Rrf(), one.Example, default))]);
        double[] opinions = PairedDifference.ByQuery(heldOut.Values[Approach.Learned], heldOut.Values[Approach.Rrf]);
        Gain = PredictionPoweredMean.Of(opinions, sample, gains);
        Alone = PairedDifference.Of(gains, new double[gains.Length]);
        Queries = sample.Length;
        Agreement = GradeAgreement.Of(sample.Select(query => study.Queries[query]), judged, people);

        double covered = orders
            .SelectMany(one => new[] { one.Model, Model.Rrf() }.Select(model => JudgedShare(model, one.Example)))
            .Average();
        if (people.Judges.Count > 0 && covered < EnoughJudged)
        {
            warn(new($"The audit grades only {Words.Percent(covered)} of the top ten of the learned order and of RRF, so it may "
                + "miss how they differ. Choose its questions by the audited judgments, and ask 20 for each query."));
        }

        if (people.Tags.Values.FirstOrDefault(tag => tag.Kind == JudgeKind.Model) is { } model)
        {
            warn(new($"The audit is model-labelled too, by {model.Name}, so the corrected gain is that model's opinion."));
        }

        if (people.Grades.Count > sample.Length)
        {
            warn(new($"The audit has {Words.Queries(people.Grades.Count - sample.Length)} that the judgments lack "
                + $"(such as \"{people.Grades.Keys.Except(study.Queries).Min(ByteOrder.Instance)}\"). Those are left out."));
        }

        if (sample.Length < EnoughQueries)
        {
            warn(new(Invariant($"An audit of {sample.Length} queries gives a rough interval. Audit {EnoughQueries} or more.")));
        }
    }

    /// <summary>The estimate of the gain that people's judgments of all queries would show.</summary>
    public double Difference => Gain.Mean;

    /// <summary>The lower end of its 95% interval.</summary>
    public double Low => Gain.Low;

    /// <summary>The upper end of its 95% interval.</summary>
    public double High => Gain.High;

    /// <summary>How many queries were audited.</summary>
    public int Queries { get; }

    internal PairedDifference Gain { get; }

    /// <summary>The gain on the audited queries, without the judge's help.</summary>
    internal PairedDifference Alone { get; }

    internal GradeAgreement Agreement { get; }

    /// <summary>The numbers of the audited queries among these.</summary>
    internal static int[] SampleOf(IReadOnlyList<string> queries, Judgments people)
    {
        int[] sample = [.. Enumerable.Range(0, queries.Count).Where(query => people.Grades.ContainsKey(queries[query]))];
        return sample.Length >= FewestQueries
            ? sample
            : throw new InvalidInputException(sample.Length == 0
                ? $"The audit and the judgments share no query: the audit has \"{people.Grades.Keys.Min(ByteOrder.Instance)}\", "
                    + $"and the judgments \"{queries[0]}\". {Words.SpellAlike}"
                : $"The audit has {Words.Queries(sample.Length)} of the judgments, and an interval needs "
                    + Invariant($"{FewestQueries}. Audit {EnoughQueries} or more."));
    }

    /// <summary>The share of a model's top ten that has a grade.</summary>
    internal static double JudgedShare(Model model, Example example) => new JudgedMetric(JudgedAt10).Of(model, example, default);

    private static Example AsJudgedBy(Judgments people, Study study, int query)
    {
        Example example = study.Examples[query];
        var grades = new PoolGrades(example.Pool, people.Grades[study.Queries[query]], skipsUnjudged: people.Judges.Count > 0);
        return new(example.Pool, new GradedFeedback(grades), example.Context);
    }
}
