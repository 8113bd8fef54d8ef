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
    [InlineData(false)]
    [InlineData(true)]
    public void The_solver_meets_the_KKT_conditions(bool isLikeLast) => Seeded.Check(random =>
    {
        var problem = new Problem(random);
        var solver = new NonNegativeBfgs();
        solver.Minimise(problem.Objective, [.. problem.Start.Select(_ => random.NextDouble())]);

        double[] solution = solver.Minimise(problem.Objective, problem.Start, isLikeLast);

        Assert.All(solution.Zip(problem.Objective.At(solution).Gradient), at =>
        {
            Assert.InRange(at.First, 0, double.MaxValue);
            Assert.InRange(at.Second, -0.01, at.First == 0 ? double.MaxValue : 0.01);
        });
    });

    [Theory]
    [InlineData(300)]
    [InlineData(2048)]
    public void The_curvature_of_a_sample_stands_for_all_queries_though_two_kinds_take_turns(int queries)
    {
        double[] curvature = new TrainingObjective(
            Seeded.Many<IQueryLoss>(queries, query => new Parabola(query % 2, Centre: 1)),
            [0, 0], Ridge, TestContext.Current.CancellationToken).CurvatureAt([0, 0]);

        Assert.Equal(queries + 2 * Ridge, curvature[0] + curvature[3], 1e-9);
        Assert.Equal(1, curvature[0] / curvature[3], 0.2);
    }

    [Fact]
    public void The_minimum_is_found_along_a_feature_that_the_sample_misses()
    {
        var objective = new TrainingObjective(
            Seeded.Many<IQueryLoss>(4096, query => new Parabola(query == 5 ? 1 : 0, Centre: 2, Curvature: 1000)),
            [0, 0], Ridge, TestContext.Current.CancellationToken);

        Assert.Equal(Ridge, objective.CurvatureAt([0, 0])[3]);
        Assert.Equal(2 * 1000 / (1000 + Ridge), new NonNegativeBfgs().Minimise(objective, [0, 0])[1], 1e-4);
    }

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

    /// <summary>A loss that depends on one of two weights.</summary>
    private sealed record Parabola(int Feature, double Centre, double Curvature = 1) : IQueryLoss
    {
        public double AddGradient(ReadOnlySpan<double> weights, Span<double> gradient)
        {
            gradient[Feature] += Curvature * (weights[Feature] - Centre);
            return Curvature / 2 * Math.Pow(weights[Feature] - Centre, 2);
        }

        public void AddCurvature(ReadOnlySpan<double> weights, Span<double> hessian) => hessian[3 * Feature] += Curvature;
    }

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
