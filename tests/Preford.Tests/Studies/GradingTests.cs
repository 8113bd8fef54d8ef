using System.Collections.Concurrent;
using Preford.Formats;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Judges.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public sealed class GradingTests
{
    private static readonly RunSet Runs = RunFiles.Read(Repository.SampleRuns);
    private static readonly Judgments Truth = JudgmentFiles.Read(Repository.SampleQrels);

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void The_budget_holds_with_repeats_and_the_result_does_not_depend_on_the_concurrency() => Seeded.Check(
        random =>
        {
            (int budget, ulong unreadable) = (random.Next(1, 14), (ulong)random.Next(3, 9));
            var options = new GradingOptions { PerQuery = budget, Sample = 6, Seed = random.Next() };

            Assert.Equal(Grade(concurrency: 1), Grade(concurrency: 7));

            string[] Grade(int concurrency)
            {
                ConcurrentBag<Question> asked = [];
                var judge = new SimulatedJudge(question =>
                {
                    asked.Add(question);
                    ulong hash = StableHash.Of($"{question.Item.Id}{question.IsRepeat}") >> 1;
                    return hash % unreadable == 0 ? new() : SimulatedJudge.Replaying(Truth).Ask(question);
                })
                { Concurrency = concurrency };
                GradingResult result = Runs.JudgeAsync(judge, options, Stop).GetAwaiter().GetResult();

                Assert.All(asked.CountBy(question => question.Query.Id), query => Assert.Equal(budget, query.Value));
                Assert.Distinct(asked.Select(question => (question.Query.Id, question.Item.Id, question.IsRepeat)));
                Assert.Equal(asked.Count, result.Spent.Asked);
                Assert.Equal(asked.Count(question => !question.IsRepeat), result.Judgments.Count + result.Spent.Missing);
                return [.. asked.Select(question => $"{question.Query.Id} {question.Item.Id}").Order()];
            }
        },
        cases: 12);

    [Fact]
    public async Task The_top_ten_of_both_orders_that_a_study_compares_are_graded()
    {
        GradingResult result = await Runs.JudgeAsync(SimulatedJudge.Replaying(Truth), new() { PerQuery = 20 }, Stop);
        Study study = Runs.Learn(result.Judgments, null, Stop);

        Assert.All(
            [study.Model, Preford.Models.Model.Rrf()],
            model => Assert.InRange(study.Examples.Average(example => JudgeAudit.JudgedShare(model, example)), 0.99, 1));
    }

    [Fact]
    public async Task Filling_keeps_the_existing_grades_and_covers_a_new_rankers_top_ten()
    {
        Judgments existing = Judgments.From(Runs.Queries.Take(8).ToDictionary(query => query, query => Runs["keyword"]
            .GetRanking(query).Concat(Runs["title"].GetRanking(query)).DistinctBy(hit => hit.Id)
            .ToDictionary(hit => hit.Id, _ => 2.0)));
        var judge = new SimulatedJudge(question =>
        {
            Assert.DoesNotContain(question.Item.Id, existing.Grades[question.Query.Id].Keys);
            return new() { Grade = 3 };
        });
        List<InputWarning> warnings = [];

        Judgments filled =
            (await Runs.JudgeAsync(judge, new() { Existing = existing, PerQuery = 10, OnWarning = warnings.Add }, Stop))
                .Judgments;

        Assert.Equal(1, Runs.Evaluate(filled, new() { Metrics = ["judged@10"] }, Stop)["vector", "judged@10"].Mean);
        Assert.Equal((existing.Count + judge.Asked, judge.Asked), (filled.Count, filled.Tags.Count));
        Assert.Equal(existing.Count, filled.Grades.Values.Sum(grades => grades.Values.Count(grade => grade == 2)));
        Assert.Contains(warnings, warning => warning.Message.Contains("grades up to 3", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_sample_follows_its_seed_and_a_larger_one_holds_the_smaller()
    {
        Assert.Superset(await SampleAsync(4, seed: 1), await SampleAsync(9, seed: 1));
        Assert.NotEqual(await SampleAsync(4, seed: 1), await SampleAsync(4, seed: 2));

        static async Task<HashSet<string>> SampleAsync(int size, int seed) =>
            [.. (await Runs.JudgeAsync(SimulatedJudge.Replaying(Truth), new() { PerQuery = 1, Sample = size, Seed = seed }, Stop))
                .Judgments.Grades.Keys];
    }

    [Fact]
    public void Thirty_recorded_grades_of_GPT_4o_keep_95_percent_of_the_gain_from_peoples()
    {
        (double People, double Model)[] gains = Array.ConvertAll(["dl19", "dl21"], set =>
        {
            var trial = new JudgeTrial(
                RunFiles.Read(RealData.Path($"fusion/{set}/runs")), JudgmentFiles.Read(RealData.Path($"fusion/{set}/qrels.txt")));
            var judge = SimulatedJudge.Replaying(JudgmentFiles.Read(RealData.Path($"judges/{set}/gpt4o-graded.qrels")));
            return (trial.FromPeople(), trial.FromJudge(judge, perQuery: 30));
        });

        Assert.True(gains.Sum(gain => gain.Model) >= 0.95 * gains.Sum(gain => gain.People), string.Join(' ', gains));
    }
}
