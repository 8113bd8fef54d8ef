using Preford.Evaluation;
using Preford.Reproduction.Manuals;
using Preford.Reproduction.ManualSearch;
using Preford.Tests.Support;

namespace Preford.Tests.Reproduction.ManualSearch;

public class FindingsTests
{
    [Fact]
    public void A_rank_below_30_counts_as_31_and_adds_nothing_to_mrr()
    {
        var ranks = new AnswerRanks([.. new[] { 0, 29, 30, -1 }.Select(AnswerRanks.AtPlace)]);

        Assert.Equal([1, 30, 31, 31], ranks.ByQuery);
        Assert.Equal((1, 2), (ranks.InTop(1), ranks.InTop(30)));
        Expect.Close([23.25, (1 + 1.0 / 30) / 4], [ranks.AverageRank, ranks.Mrr]);
    }

    [Fact]
    public void The_median_is_taken_for_each_query_and_is_the_worse_of_two_middle_ranks() =>
        Assert.Equal([3, 9], AnswerRanks.Median([new([1, 31]), new([7, 9]), new([2, 1]), new([3, 4])]).ByQuery);

    [Fact]
    public void The_sign_test_leaves_out_only_queries_that_both_miss() =>
        Assert.Equal(new(Better: 2, Tied: 1, Worse: 1), new AnswerRanks([1, 30, 2, 31, 31]).Against(new([2, 31, 2, 5, 31])));

    // Of 100 queries, 34 are 3.2 standard deviations below half, and 35 only 3.0.
    [Theory]
    [InlineData(66, 0, 34, true, true)]
    [InlineData(65, 1, 34, true, false)]
    [InlineData(65, 0, 35, false, false)]
    [InlineData(0, 0, 0, false, false)]
    public void Ties_count_for_h2_and_against_h1(int better, int tied, int worse, bool rejectsH1, bool rejectsH2)
    {
        var test = new SignTest(better, tied, worse);

        Assert.Equal((rejectsH1, rejectsH2), (test.RejectsH1, test.RejectsH2));
    }

    [Fact]
    public void Copies_of_a_query_in_its_cluster_do_not_narrow_the_interval() => Seeded.Check(random =>
    {
        int count = random.Next(2, 20), copies = random.Next(1, 4);
        double[] system = Seeded.Many(count, _ => random.NextDouble()), baseline = Seeded.Many(count, _ => random.NextDouble());
        int[] clusters = Seeded.Many(count * copies, query => query % count);

        var plain = PairedDifference.Of(system, baseline);
        PairedDifference clustered =
            ClusteredDifference.Of([.. clusters.Select(i => system[i])], [.. clusters.Select(i => baseline[i])], clusters);

        Expect.Close([plain.Mean, plain.Low, plain.High], [clustered.Mean, clustered.Low, clustered.High]);
    });
}
