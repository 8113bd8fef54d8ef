using Preford.Evaluation;
using Preford.Formats;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Judges.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public sealed class SortingTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void A_faultless_judge_gets_the_true_top_from_any_start_and_is_not_asked_every_pair() => Seeded.Check(
        random =>
        {
            SortedQuery sorted = Sort(random.Shuffled(Items(40)), Noisy(0, 0, 0), new() { Top = 5, Budget = 10_000 });

            Assert.Equal(Items(5), sorted.Order.Take(5));
            Assert.InRange(sorted.Confidence, 0.9, 1);
            Assert.InRange(sorted.Questions, 39, 200);
            Assert.Distinct(sorted.Answers.Select(answer => string.Join(' ', new[] { answer.Left, answer.Right }.Order())));
        },
        cases: 20);

    [Fact]
    public void Every_item_is_kept_and_the_budget_holds_whatever_the_judge_says() => Seeded.Check(random =>
    {
        string[] items = Items(random.Next(1, 15));
        var judge = new SimulatedJudge(_ => new() { Winner = random.Pick<Winner?>(Winner.Left, Winner.Right, Winner.Tie, null) })
        {
            Concurrency = 1,
        };
        var options = new SortOptions { Top = random.Next(1, 20), Budget = random.Next(1, 60) };

        SortedQuery sorted = Sort(items, judge, options);

        Assert.Equal(items.Order(), sorted.Order.Order());
        Assert.InRange(judge.Asked, 0, options.Budget);
        Assert.InRange(sorted.Confidence, 0, 1);
    });

    [Fact]
    public void A_judge_that_always_says_left_leaves_the_given_top_and_no_confidence()
    {
        SortedQuery sorted = Sort(Items(20), new(_ => new() { Winner = Winner.Left }), new() { Top = 3, Budget = 150 });

        Assert.Contains(sorted.Order[0], Items(3));
        Assert.InRange(sorted.Confidence, 0, 0.3);
    }

    [Theory]
    [InlineData(1, 999)]
    [InlineData(3, 120)]
    [InlineData(10, 120)]
    public void The_confidence_is_near_the_share_of_the_top_that_is_right(double noise, int budget)
    {
        SortedQuery[] trials = Seeded.Many(60, seed =>
            Sort(new Random(seed).Shuffled(Items(30)), Noisy(noise, lean: noise / 2, seed), new() { Top = 5, Budget = budget }));

        double right = trials.Average(trial =>
            Enumerable.Range(1, 5).Average(depth => trial.Order.Take(depth).Intersect(Items(depth)).Count() / (double)depth));
        Assert.Equal(right, trials.Average(trial => trial.Confidence), tolerance: 0.12);
    }

    [Fact]
    public void The_belief_is_near_that_of_sampling_from_the_prior() => Seeded.Check(
        random =>
        {
            const int Count = 4;
            var belief = new WorthBelief(Count);
            var draws = new SplitMix(random.Next());
            double[][] worths = [.. belief.Draw(40_000, draws)];
            double[] leans = Seeded.Many(worths.Length, _ => Math.Sqrt(0.5) * Gaussian.Draw(ref draws));
            double[] weights = Seeded.Many(worths.Length, _ => 1.0);
            for (int answer = 0; answer < 3; answer++)
            {
                (int[] pair, Winner winner) = (random.Shuffled(Sequences.UpTo(Count)), random.Pick(Enum.GetValues<Winner>()));
                belief.Observe(pair[0], pair[1], winner);
                for (int draw = 0; draw < weights.Length; draw++)
                {
                    double z = (worths[draw][pair[0]] - worths[draw][pair[1]] + leans[draw]) / Math.Sqrt(belief.Noise);
                    weights[draw] *= winner == Winner.Tie ? Gaussian.Density(z) : Gaussian.Below(winner == Winner.Left ? z : -z);
                }
            }

            belief.Refit();

            Assert.All(Sequences.UpTo(Count), item =>
            {
                double mean = weights.Zip(worths, (weight, own) => weight * own[item]).Sum() / weights.Sum();
                double variance =
                    weights.Zip(worths, (weight, own) => weight * Math.Pow(own[item] - mean, 2)).Sum() / weights.Sum();
                Assert.Equal(mean, belief.Means[item], tolerance: 0.06);
                Assert.Equal(variance, belief.Covariance(item, item), tolerance: 0.06);
            });
        },
        cases: 8);

    [Fact]
    public void The_first_pair_is_the_one_whose_answer_most_reduces_the_weighted_variance() => Seeded.Check(
        random =>
        {
            int count = random.Next(3, 12), top = random.Next(1, count);
            var belief = new WorthBelief(count);
            for (int answer = random.Next(15); answer > 0; answer--)
            {
                int[] pair = random.Shuffled(Sequences.UpTo(count));
                belief.Observe(pair[0], pair[1], random.Pick(Winner.Left, Winner.Right));
            }

            int last = belief.Order()[top - 1];
            double chosen = PairChoice.Of(belief, top, 1, (_, _) => true).Sum(pair => Reduction(pair.One, pair.Other));

            // The fast path approximates the probit factor, which is exact here.
            double best = (from a in Sequences.UpTo(count) from b in Sequences.UpTo(a) select Reduction(a, b)).Max();
            Assert.InRange(chosen, 0.97 * best, 1.000001 * best);

            double Reduction(int a, int b)
            {
                double[] means = belief.Means.ToArray();
                double spread = belief.VarianceOfLead(a, b) + belief.Noise, z = (means[a] - means[b]) / Math.Sqrt(spread);
                bool isOpen = Math.Abs(Lead(a, b)) < 2.25 && Math.Max(Lead(a, last), Lead(b, last)) > -2.25;
                return (isOpen ? Gaussian.InverseMillsRatio(z) * Gaussian.InverseMillsRatio(-z) / spread : 0)
                    * Sequences.UpTo(count)
                    .Sum(item => Chance(item) * Math.Pow(belief.Covariance(item, a) - belief.Covariance(item, b), 2));
            }

            double Lead(int a, int b) =>
                a == b ? 0 : (belief.Means[a] - belief.Means[b]) / Math.Sqrt(belief.VarianceOfLead(a, b));

            double Chance(int item) =>
                Gaussian.Below((belief.Means[item] - belief.Means[last]) / Math.Sqrt(belief.Covariance(item, item)));
        });

    [Theory]
    [InlineData(0, 0.7978845608)]
    [InlineData(-4.99, 5.1768310)]
    [InlineData(-5, 5.1865040)]
    [InlineData(-30, 30.0332597)]
    public void The_inverse_Mills_ratio_keeps_its_digits_far_below_zero(double z, double ratio) =>
        Assert.Equal(ratio, Gaussian.InverseMillsRatio(z), tolerance: 1e-5);

    [Fact]
    public async Task Half_of_heapsorts_questions_come_near_its_quality_on_dl19()
    {
        Run bm25 = RunFiles.Read(RealData.Path("fusion/dl19/runs/bm25.run.gz"), null, Stop).Runs[0];
        Judgments people = JudgmentFiles.Read(RealData.Path("fusion/dl19/qrels.txt"), null, Stop);
        Judgments grades = JudgmentFiles.Read(RealData.Path("judges/dl19/gpt4o-graded.qrels"), null, Stop);
        var judge = SimulatedJudge.Comparing(grades, seed: 0);
        Run heap = Run.Ordered("sorted", bm25.Queries.ToDictionary(
            query => query, query => Heapsort.Top(query, bm25.GetRanking(query).Select(hit => hit.Id), 10, judge)));

        SortResult sorted = await bm25.SortAsync(judge, new() { Budget = (int)judge.Asked / bm25.Queries.Count / 2 }, Stop);

        // One seed moves either figure by about 0.01. The benchmark takes five.
        Assert.True(Ndcg(sorted.ToRun()) > Ndcg(heap) - 0.01, $"{Ndcg(sorted.ToRun())} against {Ndcg(heap)}");

        double Ndcg(Run run) => run.Evaluate(people, null, Stop)["sorted", "ndcg@10"].Mean;
    }

    /// <summary>Ids whose order is the true one.</summary>
    private static string[] Items(int count) => Seeded.Many(count, place => $"{(char)('A' + place)}");

    /// <summary>Noise and lean are counted in places.</summary>
    private static SimulatedJudge Noisy(double noise, double lean, int seed) => new(question =>
    {
        var random = new SplitMix(seed, question.Item.Id[0], question.Rival!.Id[0]);
        double margin = question.Rival.Id[0] - question.Item.Id[0] + lean + noise * Gaussian.Draw(ref random);
        return new() { Winner = margin > 0 ? Winner.Left : Winner.Right };
    });

    private static SortedQuery Sort(string[] items, SimulatedJudge judge, SortOptions options) =>
        Run.Ordered("run", new Dictionary<string, string[]> { ["q"] = items }).SortAsync(judge, options, Stop)
            .GetAwaiter().GetResult().Queries[0];
}
