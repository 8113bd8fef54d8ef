using Preford.Features;
using Preford.Feedback;
using Preford.Learning;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Learning;

public class ObjectiveTests
{
    private const double Step = 1e-5;
    private const double MeanRange = 4;
    private const double Ridge = 5;

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void The_value_is_the_weighted_logistic_loss_plus_the_ridge(double scale) => Seeded.Check(random =>
    {
        var problem = new Problem(random);
        double[] weights = [.. problem.Start.Select(_ => scale * random.NextDouble())];

        Assert.Equal(1, problem.Objective.At(weights).Value / problem.PlainValue(weights), 1e-9);
    });

    [Fact]
    public void The_gradient_and_the_curvature_equal_finite_differences() => Seeded.Check(
        random =>
        {
            var problem = new Problem(random);
            double[] point = [.. problem.Start.Select(_ => random.NextDouble())];
            var sides = Seeded.Many(point.Length, i => (Up: Moved(i, Step), Down: Moved(i, -Step)));

            Expect.Close(sides.Select(side => Slope(side.Up.Value, side.Down.Value)), problem.Objective.At(point).Gradient, 1e-6);
            Expect.Close(
                sides.SelectMany(side => side.Up.Gradient.Zip(side.Down.Gradient, Slope)),
                problem.Objective.CurvatureAt(point),
                1e-6);

            (double Value, double[] Gradient) Moved(int i, double by) =>
                problem.Objective.At([.. point.Select((x, j) => j == i ? x + by : x)]);
        },
        cases: 40);

    [Theory]
    [InlineData(int.MaxValue)]
    [InlineData(2)]
    public void The_solver_meets_the_KKT_conditions(int stepsPerHessian) => Seeded.Check(random =>
    {
        var problem = new Problem(random);

        double[] solution = NonNegativeBfgs.Minimise(problem.Objective, problem.Start, stepsPerHessian);

        Assert.All(solution.Zip(problem.Objective.At(solution).Gradient), at =>
        {
            Assert.InRange(at.First, 0, double.MaxValue);
            Assert.InRange(at.Second, -0.01, at.First == 0 ? double.MaxValue : 0.01);
        });
    });

    [Fact]
    public void A_pair_weighs_what_a_swap_changes_in_nDCG_and_a_query_the_log_of_their_sum()
    {
        var example = Example.Judged(
            [Ranking.Ordered("r", ["a", "b", "c"], id => id)], new Dictionary<string, double> { ["b"] = 2 });
        double overA = 1 - 1 / Math.Log2(3), overC = 1 / Math.Log2(3) - 0.5, scale = Math.Log2(1.5) / 0.5;

        Pair[] pairs = TrainingPairsTests.PairsUnderRrf(example);

        Assert.Equal(["ba", "bc"], pairs.Select(pair => example.Pool.IdOf(pair.Winner) + example.Pool.IdOf(pair.Loser)));
        Expect.Close([overA * scale, overC * scale], pairs.Select(pair => pair.Weight));
    }

    private static double Slope(double up, double down) => (up - down) / (2 * Step);

    /// <summary>One query with random pairs, whose rankers are numbered in another order than its columns.</summary>
    private sealed class Problem
    {
        private readonly double[][] _features;
        private readonly Pair[] _pairs;

        public Problem(Random random)
        {
            PlainRanking[] rankings = random.Rankings();
            int[] numbers = random.Shuffled(Enumerable.Range(0, rankings.Length));
            Pool pool = PlainRankings.ToPool([.. numbers.Select(number => rankings[number])]);
            var features = Array.ConvertAll(rankings, ranking => PlainFeatures.Of(ranking, MeanRange));
            _features = [.. pool.Ids().Select(id => features.SelectMany(of => of(id)).ToArray())];
            _pairs = Seeded.Many(
                3 * pool.Count, _ => new Pair(random.Next(pool.Count), random.Next(pool.Count), random.NextDouble()));
            Start = Seeded.Many(rankings.Length * RankerFeatures.Count, _ => 0.3);
            var schema = new FeatureSchema([.. rankings.Select(ranking => new RankerBlock(ranking.Ranker, MeanRange))]);
            var loss = new PairLoss(new(schema, new PoolItems(pool)), _pairs);
            Objective = new([loss], Start, Ridge, TestContext.Current.CancellationToken);
        }

        public double[] Start { get; }

        public TrainingObjective Objective { get; }

        public double PlainValue(double[] weights)
        {
            double[] scores = [.. _features.Select(features => PlainFeatures.Dot(features, weights))];
            return _pairs.Sum(pair => pair.Weight * Softplus(scores[pair.Loser] - scores[pair.Winner]))
                + Ridge / 2 * weights.Zip(Start, (weight, start) => Math.Pow(weight - start, 2)).Sum();
        }

        private static double Softplus(double x) => x > 40 ? x : Math.Log(1 + Math.Exp(x));
    }
}
