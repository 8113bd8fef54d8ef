using Preford.Reports.Charts;
using Preford.Reports.Pages;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>The page of <c>compare --report</c>.</summary>
internal static class ComparePage
{
    private const int MostCharts = 24;

    public static string Of(ComparisonResult compared, CompareReport report)
    {
        HtmlPage page = new HtmlPage($"Runs compared with {compared.Baseline}").Answer(report.Answer);
        foreach (Table table in report.Tables)
        {
            page.Tables(table);
        }

        if (compared.ByMetric[0].AgainstBaseline is not [_, ..] contrasts)
        {
            return page.ToString();
        }

        var charts = contrasts.Take(MostCharts).Select(one => ($"{one.Ranker} against {one.Against}", one.Differences));
        return page
            .Paragraph(string.Join(' ', report.Method))
            .Heading("Query by query")
            .Paragraph(
                DifferenceChart.Explanation + (contrasts.Count > MostCharts ? $" The best {MostCharts} runs are drawn." : ""))
            .Panels(DifferenceChart.OnOneScale(compared.ByMetric[0].Label, [.. charts]))
            .Tables(report.Losses)
            .ToString();
    }
}
