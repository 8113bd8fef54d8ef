using Preford.Feedback;
using Preford.Preferences;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Preferences;

public class TallyTests
{
    [Fact]
    public void The_tally_equals_its_plain_twin() => Seeded.Check(cases: 600, property: random =>
    {
        Votes votes = RandomVotes.Any(random);
        Unlisted unlisted = random.Pick(Unlisted.Last, Unlisted.Abstain);
        double[]? weights = votes is BallotVotes(_, var ballots) && random.Next(2) == 0
            ? Seeded.Many(ballots.Count, _ => random.NextDouble())
            : null;
        var plain = new PlainTally(votes, unlisted, weights);
        string[] names = [.. votes.Names.Order(StringComparer.Ordinal)];
        var expected =
            from u in names
            from v in names.SkipWhile(name => name != u).Skip(1)
            let counts = new[] { plain.Wins(u, v), plain.Wins(v, u), plain.Ties(u, v) }
            where counts.Any(count => count != 0)
            select (Pair: (u, v), Counts: counts);

        var tally = Tally.Of(votes, unlisted, weights, TestContext.Current.CancellationToken);

        PairTally[] meetings = tally.Pairs.ToArray();
        Assert.Equal(expected.Select(met => met.Pair), meetings.Select(met => (tally.Names[met.First], tally.Names[met.Second])));
        Expect.Close(
            expected.SelectMany(met => met.Counts),
            meetings.SelectMany(met => new[] { met.Wins, met.Losses, met.Ties }).Select(tally.Units.ToWeight),
            tolerance: weights is null ? 0 : 1e-8);
    });

    [Fact]
    public void Comparisons_among_many_items_are_merged_and_sorted()
    {
        var random = new Random(1);
        string[] names = Seeded.Many(10_000, item => $"{item:00000}");

        // Low numbers meet often, so there are long rows as well as short ones.
        int[] losers = Seeded.Many(50_000, _ => random.Next(random.Next(9_990)));
        Comparison[] rows = Array.ConvertAll(losers, loser => new Comparison(loser + random.Next(1, 9), loser));

        var tally = Tally.Of(new ComparisonVotes(names, rows), Unlisted.Abstain, null, TestContext.Current.CancellationToken);

        Assert.Equal(
            rows.CountBy(row => (row.Loser, row.Winner)).OrderBy(pair => pair.Key)
                .Select(pair => new PairTally(pair.Key.Loser, pair.Key.Winner, 0, pair.Value, 0)),
            tally.Pairs.ToArray());
    }

    [Fact]
    public void Names_sort_by_their_bytes() => Seeded.Check(random =>
    {
        string prefix = random.Pick("", "model-");
        string[] letters = ["\0", "a", "b", "aaaaaaa", "\x7f", "\x80", "é", "\uFF5E", "😀"];
        string[] names =
            [.. Seeded.Many(60, _ => prefix + string.Concat(random.GetItems(letters, random.Next(5)))).Distinct()];

        Assert.Equal(names.Order(ByteOrder.Instance), NameOrder.Of(names).Select(item => names[item]), StringComparer.Ordinal);
    });

    [Theory]
    [InlineData(1, new[] { 3.0, 0, -7, 1e15 })]
    [InlineData(100, new[] { 0.1, 0.07, 12 })]
    [InlineData(1 << 29, new[] { 1 / 3.0, 1 })]
    public void Counts_and_decimals_keep_their_own_units(double scale, double[] weights) =>
        Assert.Equal(scale, WeightUnits.Fit(weights.Length, i => weights[i]).Scale);

    [Theory]
    [InlineData(1e15, 12_000_000)]
    [InlineData(0.123456789, 1L << 40)]
    [InlineData(double.Epsilon, 1)]
    public void Extreme_weights_neither_overflow_nor_vanish(double largest, long uses)
    {
        double[] weights = [double.Epsilon, .. Enumerable.Repeat(largest, 100)];

        var units = WeightUnits.Fit(weights.Length, i => weights[i], uses);

        Assert.All(weights, weight => Assert.True(units.ToWhole(weight) > 0));
        Assert.InRange(weights.Sum(weight => (double)units.ToWhole(weight)) * uses, 1, ReducedGraph.MaxTotalWeight);
    }
}
