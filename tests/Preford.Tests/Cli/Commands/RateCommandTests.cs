using System.Text.Json;
using System.Xml.Linq;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class RateCommandTests : CommandTest
{
    private static readonly string Sample = Repository.PathOf("samples/votes/answers.csv");

    [Fact]
    public void The_JSON_has_the_order_the_ratings_the_judges_and_the_next_pairs()
    {
        ToolRun run = ToolRun.Of("rate", Sample, "--json").SucceededQuietly();

        JsonElement[] ratings = [.. run.Json("ratings").EnumerateArray()], judges = [.. run.Json("judges").EnumerateArray()];
        Assert.Equal(
            ["aspen", "birch", "cedar", "elm", "hazel", "rowan"], run.Json("order").EnumerateArray().Select(one => $"{one}"));
        Assert.All(ratings, one => Assert.InRange(At(one, "rating"), At(one, "low") + 1, At(one, "high") - 1));
        Assert.Equal(1500, ratings.Average(one => At(one, "rating")), tolerance: 0.01);
        Assert.Equal("random", $"{judges.MinBy(judge => At(judge, "reliability")).GetProperty("judge")}");
        Assert.Equal("hasty", $"{judges.MaxBy(judge => At(judge, "lean")).GetProperty("judge")}");
        Assert.Equal((19, 3), (run.Number("ties"), run.Json("next").GetArrayLength()));

        static double At(JsonElement row, string name) => row.GetProperty(name).GetDouble();
    }

    [Fact]
    public void Judges_stay_with_their_rows_where_others_are_left_out()
    {
        string votes = Folder.Write(
            "votes.csv", "worker,winner,loser,weight\nx,a,a,1\nx,draw,b,1\ngood,a,b,30\nbad,b,a,9\nbetter,a,b,20\n");

        JsonElement worst = ToolRun.Of("rate", votes, "--json").Json("judges").EnumerateArray().Last();

        Assert.Equal(("bad", 9), ($"{worst.GetProperty("judge")}", worst.GetProperty("comparisons").GetDouble()));
        Assert.Equal(JsonValueKind.Null, worst.GetProperty("lean").ValueKind);
    }

    [Fact]
    public void Names_stay_text_in_the_plot_the_page_and_the_CSV()
    {
        string votes = Folder.Write("votes.csv", "judge,winner,loser\n<i>,<script>x^{2},=A1\nj,=A1,c\n");
        (string plot, string page) = (Folder.PathOf("plot.svg"), Folder.PathOf("page.html"));

        ToolRun run = ToolRun.Of("rate", votes, "--csv", "--plot", plot, "--report", page).SucceededQuietly();

        Assert.Contains("\n2,'=A1,1500,", run.Output, StringComparison.Ordinal);
        Assert.Contains("<script>x^\u200B{2}", XElement.Load(plot).Descendants().Select(node => node.Value));
        Assert.DoesNotMatch("<script|<i>", File.ReadAllText(page));
    }

    [Fact]
    public void Groups_that_never_met_are_reported_and_other_files_refused()
    {
        ToolRun.Of("rate", Folder.Write("apart.csv", "winner,loser\na,b\nc,d\n")).Warned("2 groups never met");
        ToolRun.Of("rate", Folder.Write("zero.csv", "winner,loser,weight\na,b,0\n")).Refused("zero.csv", "weight 0");
        ToolRun.Of("rate", Repository.PathOf("samples/votes/lunch.soi")).Refused("lunch.soi", "winner,loser");
    }

    [Fact]
    public void Order_points_to_rate_only_where_comparisons_are_sparse()
    {
        string sparse = Folder.Write("sparse.csv", "winner,loser\na,b\nb,c\nc,d\nd,e\ne,f\n");

        Assert.Contains("Only 5 of 15 pairs", ToolRun.Of("order", sparse).Output, StringComparison.Ordinal);
        Assert.Contains("preford rate", $"{ToolRun.Of("order", sparse, "--json").Json("advice")}", StringComparison.Ordinal);
        Assert.DoesNotContain("preford rate", ToolRun.Of("order", Sample).Output, StringComparison.Ordinal);
    }
}
