using Preford.Evaluation;
using Preford.Feedback;
using Preford.Learning;
using Preford.Studies;
using Preford.Tests.Judges.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public sealed class LeaderboardTests
{
    private static readonly double Points = 400 / Math.Log(10);

    [Fact]
    public void Ten_wins_to_one_are_400_points_and_ties_narrow_no_gap_that_the_wins_show()
    {
        Comparison[] wins = [new(0, 1, 10_000), new(1, 0, 1000)];

        Assert.All([wins, [.. wins, new(0, 1, 5000, IsTie: true)]], comparisons =>
        {
            Leaderboard board = new(new(["a", "b"], comparisons), default);
            Assert.Equal(1700, board.Items[0].Rating, tolerance: 0.5);
            Assert.Equal(1300, board.Items[1].Rating, tolerance: 0.5);
        });
    }

    [Fact]
    public void A_tie_draws_two_items_together()
    {
        Comparison[] wins = [new(0, 1, 9), new(1, 0), new(2, 3, 9), new(3, 2), new(1, 2), new(2, 1), new(0, 1, 1, IsTie: true)];

        Assert.True(Gap([.. wins, new(0, 3, 8, IsTie: true)]) < Gap(wins) - 100);

        static double Gap(Comparison[] comparisons) =>
            new Leaderboard(new(["a", "b", "c", "d"], comparisons), default).Items
                .ToDictionary(one => one.Item, one => one.Rating)
                is var ratings ? ratings["a"] - ratings["d"] : 0;
    }

    [Fact]
    public void The_gradient_is_that_of_the_loss_and_vanishes_at_the_fit() => Seeded.Check(
        random =>
        {
            ComparisonVotes votes = Simulate(random, 5, 60, [(1, 0), (0.5, 1), (-1, 0)]).Votes;
            var loss = new RatingLoss(PairRecord.Of(votes, Sequences.UpTo(5), Sequences.UpTo(3)), 5, 3);
            double[] point = Seeded.Many(12, _ => 4 * random.NextDouble() - 2);

            Assert.All(loss.At(point).Gradient, (slope, variable) =>
                Assert.Equal((ValueAt(variable, 1e-5) - ValueAt(variable, -1e-5)) / 2e-5, slope, tolerance: 1e-5));
            Assert.All(
                loss.At(loss.Minimise(hasSides: true, default)).Gradient, slope => Assert.Equal(0, slope, tolerance: 1e-3));

            double ValueAt(int variable, double step) => loss.At([.. point.Select((x, i) => i == variable ? x + step : x)]).Value;
        },
        cases: 30);

    [Fact]
    public void The_columns_of_the_inverse_factor_give_the_inverse() => Seeded.Check(random =>
    {
        int size = random.Next(1, 12);
        double[] matrix = Seeded.Many(size * size, cell => cell % (size + 1) == 0 ? 1.0 : 0);
        Matrix.AddOuterProduct(matrix, Seeded.Many(size, _ => random.NextDouble() - 0.5), 9);
        Matrix.AddOuterProduct(matrix, Seeded.Many(size, _ => random.NextDouble()), 2);

        double[][] columns = Cholesky.InverseColumns(Cholesky.Factor(matrix, size), size, default);

        Assert.All(Sequences.UpTo(size * size), cell => Assert.Equal(
            cell % (size + 1) == 0 ? 1 : 0,
            Sequences.UpTo(size).Sum(k =>
                matrix[cell / size * size + k] * columns[k].Zip(columns[cell % size], (a, b) => a * b).Sum()),
            tolerance: 1e-9));
    });

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void Intervals_cover_the_true_ratings(int judges)
    {
        double covered = Seeded.Many(60, seed =>
        {
            (ComparisonVotes votes, double[] strengths) = Simulate(new(seed), 15, 600, Seeded.Many(judges, _ => (1.0, 0.2)));
            return new Leaderboard(votes, default).Items.Average(item =>
                1500 + Points * (strengths[item.Item[0] - 'a'] - strengths.Average()) is var truth
                && item.Low <= truth && truth <= item.High ? 1 : 0);
        }).Average();

        Assert.InRange(covered, 0.92, 0.98);
    }

    [Fact]
    public void Naming_two_equal_judges_does_not_spoil_sparse_ratings()
    {
        (ComparisonVotes votes, double[] strengths) = Simulate(new(0), 200, 800, [(1, 0), (1, 0)]);

        Assert.InRange(Error(votes) / Error(votes with { Sources = null }), 0.9, 1.1);

        double Error(ComparisonVotes given) => new Leaderboard(given, default).Items
            .Average(item => Math.Abs(item.Rating - 1500 - Points * (strengths[item.Item[0] - 'a'] - strengths.Average())));
    }

    [Fact]
    public void Random_reversed_and_leaning_judges_are_told_apart()
    {
        ComparisonVotes votes = Simulate(new(1), 12, 10_000, [(1, 0), (1, 0), (1, 1), (0, 0), (-1, 0)]).Votes;

        RatedJudge[] judges = [.. new Leaderboard(votes, default).Judges.OrderBy(judge => judge.Judge)];

        Assert.All(
            judges.Zip([1.25, 1.25, 1.25, 0, -1.25]), one => Assert.Equal(one.Second, one.First.Reliability, tolerance: 0.2));
        Assert.All(judges.Zip([0, 0, Points, 0, 0]), one => Assert.Equal(one.Second, one.First.Lean!.Value, tolerance: 30));
    }

    [Fact]
    public void The_order_of_the_rows_changes_nothing() => Seeded.Check(
        random =>
        {
            ComparisonVotes votes = Simulate(random, 6, 40, [(1, 0), (1, 0.5)]).Votes;
            int[] rows = random.Shuffled(Sequences.UpTo(40));
            ComparisonVotes shuffled = votes with
            {
                Comparisons = Array.ConvertAll(rows, row => votes.Comparisons.Span[row]),
                Sources = votes.Sources! with { Rows = Array.ConvertAll(rows, row => votes.Sources.Rows[row]) },
            };

            Assert.Equal(new Leaderboard(votes, default).Items, new Leaderboard(shuffled, default).Items);
        },
        cases: 20);

    [Fact]
    public void The_next_pair_has_the_item_that_is_least_known()
    {
        Comparison[] comparisons = [new(0, 1, 50), new(1, 0, 50), new(1, 2, 50), new(2, 1, 50), new(3, 0, 1, IsTie: true)];

        SuggestedPair next = new Leaderboard(new(["a", "b", "c", "new"], comparisons), default).Next[0];

        Assert.Contains("new", new[] { next.Left, next.Right });
    }

    [Fact]
    public void Crowd_comparisons_of_reading_levels_are_ordered_well_even_with_bad_judges()
    {
        var data = new ReadingLevel(RealData.Path("ordering/pairwise/reading-level"));

        Assert.InRange(Accuracy(data.Votes), 0.69, 1);
        Assert.InRange(Accuracy(data.Spoiled(seed: 0)), 0.67, 1);

        double Accuracy(ComparisonVotes votes) => data.Accuracy(new Leaderboard(votes, default).Items.Select(item => item.Item));
    }

    private static (ComparisonVotes Votes, double[] Strengths) Simulate(
        Random random, int items, int count, (double Slope, double Lean)[] judges)
    {
        var draws = new SplitMix(random.Next());
        double[] strengths = Seeded.Many(items, _ => Gaussian.Draw(ref draws));
        var rows = Seeded.Many(count, row =>
        {
            (int[] pair, int judge) = (random.Shuffled(Sequences.UpTo(items)), row % judges.Length);
            double left = Math.Exp((judges[judge].Slope * (strengths[pair[0]] - strengths[pair[1]]) + judges[judge].Lean) / 2);
            double draw = random.NextDouble() * (left + 0.3 + 1 / left);
            bool isRight = draw > left + 0.3;
            return (Vote: new Comparison(pair[isRight ? 1 : 0], pair[isRight ? 0 : 1], 1, IsTie: draw > left && !isRight),
                Source: new ComparisonSource(judge, isRight));
        });
        string[] names = Seeded.Many(items, item => $"{(char)('a' + item)}");
        var votes = new ComparisonVotes(names, rows.Select(row => row.Vote).ToArray())
        {
            Sources = new(Seeded.Many(judges.Length, judge => $"j{judge}"), [.. rows.Select(row => row.Source)], HasSides: true),
        };
        return (votes, strengths);
    }
}
