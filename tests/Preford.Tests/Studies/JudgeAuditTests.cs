using Preford.Evaluation;
using Preford.Formats;
using Preford.Studies;
using Preford.Tests.Judges.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public sealed class JudgeAuditTests
{
    [Fact]
    public void An_audit_of_every_query_is_the_t_interval_of_peoples_values() => Seeded.Check(random =>
    {
        double[] predicted = Seeded.Many(random.Next(3, 30), _ => random.NextDouble());
        double[] known = Array.ConvertAll(predicted, value => value * random.NextDouble());

        PairedDifference mean = PredictionPoweredMean.Of(predicted, Sequences.UpTo(known.Length), known);

        PairedDifference plain = PairedDifference.Of(known, new double[known.Length]);
        Assert.Equal(plain.Low, mean.Low, 1e-9);
        Assert.Equal(plain.High, mean.High, 1e-9);
    });

    [Fact]
    public void A_judge_that_exaggerates_is_corrected_and_one_that_misleads_is_ignored()
    {
        double[] truth = [.. Enumerable.Range(0, 50).Select(query => query / 100.0)];
        int[] sample = [0, 3, 4, 9];
        double[] known = Array.ConvertAll(sample, query => truth[query]);

        Assert.Equal(truth.Average(), PredictionPoweredMean.Of([.. truth.Select(y => 5 * y + 1)], sample, known).Mean, 1e-9);
        Assert.Equal(known.Average(), PredictionPoweredMean.Of([.. truth.Select(y => -y)], sample, known).Mean, 1e-9);
    }

    [Fact]
    public void Agreement_is_counted_on_the_items_that_both_graded()
    {
        Judgments judge = Of(("a", 1), ("b", 1), ("c", 0), ("d", 0), ("e", 1));
        Judgments people = Of(("a", 2), ("b", 0), ("c", 0), ("d", 1));

        // They agree on c alone, and chance gives 6 of 16. Of the pairs ac, ad and db, the judge has two as people do.
        Assert.Equal(new(4, 0.25, (0.25 - 0.375) / 0.625, 2.0 / 3), GradeAgreement.Of(["q"], judge, people));

        static Judgments Of(params (string, double)[] grades) =>
            Judgments.From(new Dictionary<string, Dictionary<string, double>> { ["q"] = grades.ToDictionary() });
    }

    [Theory]
    [InlineData("dl19", "gpt4o-graded")]
    [InlineData("dl21", "gpt4o-graded")]
    [InlineData("dl19", "llama3.2-binary")]
    [InlineData("dl21", "llama3.2-binary")]
    public async Task The_interval_covers_peoples_gain_and_GPT_4o_narrows_it(string set, string model)
    {
        CancellationToken stop = TestContext.Current.CancellationToken;
        var runs = RunFiles.Read(RealData.Path($"fusion/{set}/runs"), null, stop);
        Judgments people = JudgmentFiles.Read(RealData.Path($"fusion/{set}/qrels.txt"), null, stop);
        var judge = SimulatedJudge.Replaying(JudgmentFiles.Read(RealData.Path($"judges/{set}/{model}.qrels"), null, stop));
        Study study = runs.Learn((await runs.JudgeAsync(judge, null, stop)).Judgments, new() { Audit = people }, stop);

        JudgeAudit[] audits = Seeded.Many(400, seed => new JudgeAudit(
            study,
            study.Judgments!,
            new(new Random(seed).Shuffled(study.Queries).Take(15).ToDictionary(query => query, query => people.Grades[query])),
            _ => { }));

        double truth = study.Audit!.Alone.Mean;
        Assert.InRange(audits.Average(audit => audit.Low <= truth && truth <= audit.High ? 1 : 0), 0.93, 1);
        double narrowing = audits.Average(audit => audit.Alone.High - audit.Alone.Low - (audit.High - audit.Low));
        Assert.True(narrowing > 0 || model != "gpt4o-graded", $"{narrowing}");
    }
}
