using System.Text.Json;
using Preford.Experiments;
using Preford.Serving;
using Preford.Tests.Support;

namespace Preford.Tests.Serving;

public class InterleavingCountsTests
{
    [Theory]
    [InlineData(0.05)]
    [InlineData(0.5)]
    [InlineData(0.7)]
    public void In_95_percent_of_runs_the_sequence_holds_the_true_rate_at_every_step(double rate)
    {
        bool[] everMissed = Seeded.Many(1000, seed =>
        {
            var random = new Random(seed);
            int wins = 0;
            return Enumerable.Range(1, 2000).Any(
                count => ConfidenceSequence.Excludes(rate, wins += random.NextDouble() < rate ? 1 : 0, count - wins));
        });

        Assert.InRange(everMissed.Count(missed => missed), 0, 50);
    }

    [Fact]
    public void At_each_end_of_the_interval_a_plain_product_of_bets_has_grown_twentyfold() => Seeded.Check(random =>
    {
        int wins = random.Next(20, 500), losses = random.Next(20, 500);
        var counts = new InterleavingCounts(wins, losses);

        Expect.Close([Math.Log(20), Math.Log(20)], [LogEvidence(counts.Low), LogEvidence(counts.High)], tolerance: 1e-6);
        Assert.InRange(counts.WinRate, counts.Low, counts.High);
        Assert.Equal(counts.Low > 0.5 ? Team.Challenger : counts.High < 0.5 ? Team.Incumbent : Team.Neither, counts.Verdict);

        double LogEvidence(double rate) =>
            Enumerable.Range(0, wins).Sum(i => Math.Log((10.0 + i) / (20 + i) / rate))
            + Enumerable.Range(0, losses).Sum(i => Math.Log((10.0 + i) / (20 + wins + i) / (1 - rate)));
    });

    [Fact]
    public void Ties_alone_tell_nothing()
    {
        var counts = new InterleavingCounts(ties: 1000);

        Assert.Equal((0, 0.5, 1, Team.Neither), (counts.Low, counts.WinRate, counts.High, counts.Verdict));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1_000_000)]
    [InlineData(1_000_000_000_000, 1)]
    [InlineData(1_000_000_000_000, 1_000_000_000_000)]
    public void Extreme_counts_give_an_interval_around_their_rate(long wins, long losses)
    {
        var counts = new InterleavingCounts(wins, losses);

        Assert.True(counts.Low >= 0 && counts.Low < counts.High && counts.High <= 1);
        Assert.InRange(counts.WinRate, counts.Low, counts.High);
    }

    [Fact]
    public void Counts_come_back_from_JSON() => Assert.Equal(
        new(3, 2, 1), JsonSerializer.Deserialize<InterleavingCounts>(JsonSerializer.Serialize(new InterleavingCounts(3, 2, 1))));

    [Fact]
    public void A_negative_count_is_refused() => Expect.Refusal(() => _ = new InterleavingCounts(losses: -1), "losses is -1");
}
