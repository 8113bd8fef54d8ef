using System.Numerics;
using Preford.Evaluation;
using Preford.Features;
using Preford.Feedback;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Learning;

public class GridLossTests
{
    [Fact]
    public void A_grid_has_the_pairs_of_the_plain_definition() => Seeded.Check(random =>
    {
        (Example example, int[] order) = RandomQuery(random);
        var grid = new PairGrid(example.Feedback.Grades!, order);

        Pair[] actual = Sorted(grid.ToPairs(grid.Items)), expected = Sorted(PlainPairs(example.Feedback.Grades!, order));

        Assert.Equal(expected.Select(pair => (pair.Winner, pair.Loser)), actual.Select(pair => (pair.Winner, pair.Loser)));
        Expect.Close(expected.Select(pair => pair.Weight), actual.Select(pair => pair.Weight));

        static Pair[] Sorted(Pair[] pairs) => [.. pairs.OrderBy(pair => (pair.Winner, pair.Loser))];
    });

    [Theory]
    [InlineData(1, int.MaxValue)]
    [InlineData(1, 7)]
    [InlineData(20, int.MaxValue)]
    [InlineData(1000, 7)]
    public void Its_loss_gradient_and_curvature_are_those_of_its_pairs_over_the_whole_pool(double scale, int tailRows) =>
        Seeded.Check(
            random =>
            {
                Example example = RandomQuery(random).Example;
                var schema = FeatureSchema.Fit([example.Pool]);
                var current = new Model(new AdditiveScorer(schema, Weights(1), RankerProfile.Of([example.Pool])));
                var grid = new PairGrid(example.Feedback.Grades!, current.Top(example.Pool, int.MaxValue), tailRows);
                TrainingObjective fast = ObjectiveOf(new TrainingQuery(example, schema, tailRows).LossUnder(current)),
                    plain = ObjectiveOf(new PairLoss(new(schema, new PoolItems(example.Pool)), grid.ToPairs(grid.Items)));
                double[] point = Weights(scale);

                Assert.Equal(1, fast.At(point).Value / plain.At(point).Value, 1e-11);
                Expect.Close(plain.At(point).Gradient, fast.At(point).Gradient, 1e-9);
                Expect.Close(plain.CurvatureAt(point), fast.CurvatureAt(point), 1e-9);

                double[] Weights(double most) => Seeded.Many(schema.Width, _ => most * random.NextDouble());

                TrainingObjective ObjectiveOf(IQueryLoss loss) =>
                    new([loss], new double[schema.Width], ridge: 1e-3, TestContext.Current.CancellationToken);
            },
            cases: 60);

    [Fact]
    public void Thinning_keeps_every_item_with_a_gain_and_the_weight_of_its_wins() => Seeded.Check(random =>
    {
        (Example example, int[] order) = RandomQuery(random);
        PoolGrades grades = example.Feedback.Grades!;
        int rows = random.Next(1, 40);
        int[] counted = Array.FindAll(order, grades.Counts);
        int tail = counted.Skip(30).Count(item => grades.GradeOrZero(item) <= 0);

        var grid = new PairGrid(grades, order, rows);

        Assert.Equal(counted.Length - Math.Max(0, tail - rows), grid.Items.Distinct().Count());
        Assert.Empty(counted.Where(item => grades.GradeOrZero(item) > 0).Except(grid.Items));
        Expect.Close(WinsOf(PlainPairs(grades, order)), WinsOf(grid.ToPairs(grid.Items)), 1e-9);

        double[] WinsOf(Pair[] pairs) => [.. order.Select(item => pairs.Where(one => one.Winner == item).Sum(one => one.Weight))];
    });

    [Fact]
    public void Thinned_tails_give_nearly_the_loss_of_whole_ones()
    {
        var random = new Random(1);
        Example[] examples = Seeded.Many(200, _ =>
        {
            double[] worths = Seeded.Many(600, _ => Math.Pow(random.NextDouble(), 20));
            PlainRanking[] rankings = Seeded.Many(2, ranker => new PlainRanking(
                $"r{ranker}", [.. worths.Select((worth, item) => ($"d{item}", worth + random.NextDouble()))]));
            var grades = worths.Index().ToDictionary(item => $"d{item.Index}", item => Math.Floor(1.5 * item.Item));
            return Example.Judged<string>(rankings.ToRankings(), grades);
        });
        var set = new TrainingSet(examples);
        double[] weights = Seeded.Many(set.Schema.Width, _ => 0.5);

        Assert.Equal(1, LossWith(TrainingQuery.TailRowsFor(int.MaxValue)) / LossWith(int.MaxValue), 0.005);

        double LossWith(int tailRows) => examples.Sum(example => new TrainingQuery(example, set.Schema, tailRows)
            .LossUnder(AdditiveLearner.Untrained(set)).AddGradient(weights, new double[weights.Length]));
    }

    [Fact]
    public void The_inline_logarithm_is_the_plain_one() => Seeded.Check(
        random =>
        {
            double[] values = Seeded.Many(
                Vector<double>.Count, _ => Math.Exp(random.Pick(0, 1e-9, 1, 700) * (2 * random.NextDouble() - 1)));

            Vector<double> logs = InlineLog.Of(new(values));

            Assert.All(values.Index(), value =>
                Assert.Equal(Math.Log(value.Item), logs[value.Index], 1e-15 * Math.Abs(Math.Log(value.Item))));
        },
        cases: 2000);

    private static (Example Example, int[] Order) RandomQuery(Random random)
    {
        string[] ids = Seeded.Many(random.Pick(2, 9, 30, 33, 150), item => $"d{item}");
        PlainRanking[] rankings = Seeded.Many(random.Next(1, 5), ranker => new PlainRanking(
            $"r{ranker}",
            [.. random.Shuffled(ids).Take(random.Next(ids.Length) + 1).Select(id => (id, (double)random.Next(200)))]));
        Pool pool = PlainRankings.ToPool(rankings);
        double[] levels = random.Pick<double[]>([0, 0, 0, 1], [-1, 0, 0.5, 1, 3], [-2, 0]);
        var grades = ids.Where(_ => random.Next(3) > 0).ToDictionary(id => id, _ => random.Pick(levels));
        return (
            new(pool, new GradedFeedback(new(pool, grades, skipsUnjudged: random.Next(3) == 0))),
            random.Shuffled(Enumerable.Range(0, pool.Count)));
    }

    private static Pair[] PlainPairs(PoolGrades grades, int[] all)
    {
        int[] order = Array.FindAll(all, grades.Counts);
        Pair[] pairs =
        [
            .. from winner in order.Index()
               from loser in order.Index()
               let gap = Dcg.Gain(grades.OfItems[winner.Item]) - Dcg.Gain(grades.OfItems[loser.Item])
               where gap > 0 && Math.Min(winner.Index, loser.Index) < 30
               let change = gap * Math.Abs(Dcg.Discount(winner.Index) - Dcg.Discount(loser.Index))
               select new Pair(winner.Item, loser.Item, change / Dcg.Of(grades.All, 10)),
        ];
        double sum = pairs.Sum(pair => pair.Weight);
        return Array.ConvertAll(pairs, pair => pair with { Weight = pair.Weight * Math.Log2(1 + sum) / sum });
    }
}
