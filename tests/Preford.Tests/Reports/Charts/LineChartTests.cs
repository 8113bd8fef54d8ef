using System.Globalization;
using System.Xml.Linq;
using Preford.Reports.Charts;

namespace Preford.Tests.Reports.Charts;

public class LineChartTests
{
    private static readonly LineChart Chart = new(
        "Gain", new("Impressions") { IsLogarithmic = true }, new("nDCG"), [new("online", [(1, 0.5), (10, 0.55), (1000, 0.6)])])
    {
        References = [new("RRF", 0.4)],
    };

    [Fact]
    public void Everything_is_named_and_the_axis_reaches_a_dashed_reference()
    {
        string svg = Chart.ToSvg();

        Assert.Subset(Texts(svg), new HashSet<string> { "Gain", "Impressions", "nDCG", "online", "RRF", "1", "1,000", "0.40" });
        Assert.Contains("stroke-dasharray", svg, StringComparison.Ordinal);
        Assert.DoesNotContain("stroke-dasharray", (Chart with { References = [] }).ToSvg(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("<script>a & \"b\"</script>", "<script>a & \"b\"</script>")]
    [InlineData("検索 😀 é", "検索 😀 é")]
    [InlineData("x_{1}^{2}", "x_\u200B{1}^\u200B{2}")]
    [InlineData("a\u0001b\uFFFF", "a\\x01b\uFFFD")]
    public void A_name_is_shown_as_text_whatever_it_holds(string name, string shown) =>
        Assert.Contains(shown, Texts((Chart with { Series = [new(name, [(1, 1)])] }).ToSvg()));

    [Fact]
    public void Points_that_have_no_place_are_left_out()
    {
        ChartSeries series = Chart.Series[0] with { Points = [(0, 9), .. Chart.Series[0].Points, (2000, double.NaN)] };

        Assert.Equal(Chart.ToSvg(), (Chart with { Series = [series] }).ToSvg());
    }

    [Fact]
    public void A_chart_without_data_still_has_its_axes() =>
        Assert.Contains("Impressions", Texts((Chart with { Series = [], References = [] }).ToSvg()));

    [Fact]
    public void Two_charts_share_no_id()
    {
        Assert.NotEmpty(Ids(Chart));
        Assert.Empty(Ids(Chart).Intersect(Ids(Chart with { Title = "Loss" })));

        static string[] Ids(LineChart chart) =>
            [.. XElement.Parse(chart.ToSvg()).Descendants().Attributes("id").Select(id => id.Value)];
    }

    [Fact]
    public void The_culture_changes_nothing()
    {
        string expected = Chart.ToSvg();
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";

        string? actual = null;
        var thread = new Thread(() => actual = Chart.ToSvg()) { CurrentCulture = commas };
        thread.Start();
        thread.Join();

        Assert.Equal(expected, actual);
    }

    [Fact]
    public void A_label_that_would_touch_the_next_is_left_out()
    {
        LineChart chart = Chart with { X = Chart.X with { Ticks = [4, 64, 890, 1000] } };

        Assert.Equal(["4", "64", "1,000"], ((string[])["4", "64", "890", "1,000"]).Where(Texts(chart.ToPanel()).Contains));
    }

    private static HashSet<string> Texts(string svg) =>
        [.. XElement.Parse(svg).Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];
}
