using System.Globalization;
using Preford.Feedback;
using Preford.Formats;
using Preford.Tests.Support;

namespace Preford.Tests.Formats;

public sealed class RealVoteFilesTests
{
    [Fact]
    public void Preflib_files_have_their_published_items_voters_and_net_weight()
    {
        Assert.All(Rows("preflib-optima.tsv"), row =>
        {
            var votes = Read<BallotVotes>($"preflib/{row[0]}");
            var wins = votes.Ballots.SelectMany(ballot =>
                from upper in Enumerable.Range(0, ballot.Items.Length)
                from lower in Enumerable.Range(upper, ballot.Items.Length - upper)
                where ballot.Ranks[upper] < ballot.Ranks[lower]
                select (ballot.Items[upper], ballot.Items[lower], (double)ballot.Voters));

            Assert.Equal(Number(row[1]), votes.Names.Distinct().Count());
            Assert.Equal(Number(row[2]), votes.Ballots.Sum(ballot => ballot.Voters));
            Assert.Equal(Number(row[3]), NetWeight(votes.Names.Count, wins));
        });
    }

    [Fact]
    public void Lolib_files_have_their_published_sizes() => Assert.All(Rows("lolib/best-known.tsv"), row =>
    {
        var votes = Read<MatrixVotes>($"lolib/{row[0]}");
        Assert.Equal((Number(row[1]), Number(row[1]) * Number(row[1])), (votes.Names.Count, votes.Cells.Length));
    });

    [Fact]
    public void Llmfao_has_its_published_items_comparisons_and_net_weight()
    {
        var votes = Read<ComparisonVotes>("pairwise/llmfao.csv");
        var wins = votes.Comparisons.ToArray().Where(pair => !pair.IsTie).Select(pair => (pair.Winner, pair.Loser, pair.Weight));
        Assert.Equal((59, 8_931, 2_890), (votes.Names.Count, votes.Comparisons.Length, NetWeight(59, wins)));
    }

    [Fact]
    public void The_food_comparisons_start_with_a_win_for_each_side() =>
        Assert.StartsWith("Pizza > Sushi | Pasta > Burger",
            Read<ComparisonVotes>("pairwise/food.csv").Shown(), StringComparison.Ordinal);

    private static T Read<T>(string path) =>
        Assert.IsType<T>(VoteFiles.Read(RealData.Path($"ordering/{path}"), new(), Inputs.Quiet));

    private static string[][] Rows(string path)
    {
        string[][] rows = [.. File.ReadLines(RealData.Path($"ordering/{path}")).Skip(1).Select(line => line.Split('\t'))];
        Assert.NotEmpty(rows);
        return rows;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static double NetWeight(int items, IEnumerable<(int Winner, int Loser, double Weight)> wins)
    {
        double[] margins = new double[items * items];
        foreach (var (winner, loser, weight) in wins)
        {
            margins[winner * items + loser] += weight;
            margins[loser * items + winner] -= weight;
        }

        return margins.Where(margin => margin > 0).Sum();
    }
}
