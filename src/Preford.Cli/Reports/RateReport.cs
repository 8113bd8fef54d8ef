using Preford.Cli.Output;
using Preford.Formats.Tables;
using Preford.Reports.Charts;
using Preford.Reports.Pages;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>rate</c> prints and draws.</summary>
internal sealed class RateReport(Leaderboard board)
{
    private const int JudgesAtEachEnd = 5, ItemsInPlot = 100, RowsInPage = 2000;

    private const string Scale =
        "The mean rating is 1500. With 400 points more, an item wins ten times as often as it loses.";

    private const string Reliability =
        "A reliability of 1 is typical, 0 is random, and below 0 is reversed. Each judge's answers count by it.";

    private bool HasJudges => board.Judges is not [{ Judge: "" }];

    private string[] Verdict
    {
        get
        {
            (RatedItem first, RatedItem second) = (board.Items[0], board.Items[1]);
            string judges = HasJudges ? $" by {Words.Count(board.Judges.Count, "judge")}" : "";
            string ties = board.Ties > 0 ? $", with {board.Ties:#,0.##} {(board.Ties == 1 ? "tie" : "ties")}" : "";
            return
            [
                first.Rating - second.Rating < 0.5
                    ? $"{Printable.Of(first.Item)} and {Printable.Of(second.Item)} are level at the top, with {first.Rating:0}."
                    : $"{Printable.Of(first.Item)} leads with {first.Rating:0}, and is truly above {Printable.Of(second.Item)} "
                    + $"with a chance of {Words.Percent(Math.Min(0.99, board.LeaderChance))}"
                    + (board.LeaderChance > 0.995 ? " or more." : "."),
                $"{board.Items.Count:N0} items are rated from {board.Comparisons:#,0.##} "
                    + $"{(board.Comparisons == 1 ? "comparison" : "comparisons")}{judges}{ties}.",
                .. board.Judges is [{ Lean: double lean }]
                    ? [$"Being on the left is worth {lean:+0;-0;0} points."]
                    : (string[])[],
            ];
        }
    }

    private string JudgeNote =>
        board.HasSides ? $"{Reliability}\nA lean is the points that it gives for being on the left." : Reliability;

    public string ToText()
    {
        // The ends are where a judge stands out.
        bool isCut = board.Judges.Count > 2 * JudgesAtEachEnd;
        RatedJudge[] shown = isCut
            ? [.. board.Judges.Take(JudgesAtEachEnd), .. board.Judges.TakeLast(JudgesAtEachEnd)]
            : [.. board.Judges];
        string heading = isCut ? "The most and the least reliable judges (--json has all):" : "The judges:";
        string judges = board.Judges.Count > 1 ? $"\n{heading}\n\n{Judges(shown)}\n{JudgeNote}\n" : "";
        return $"{string.Join('\n', Verdict)}\n\n{Ratings(board.Items)}\n{Scale}\n{judges}\nAsk about these next:\n\n{Next()}";
    }

    public RateJson ToJson() => new(
        board.Comparisons,
        board.Ties,
        board.Items.Select(item => item.Item),
        board.Items,
        HasJudges ? board.Judges : [],
        board.Judges is [{ Lean: var lean }] ? lean : null,
        board.Next);

    public void WriteCsv(Stream stream)
    {
        using var csv = new CsvWriter(stream);
        csv.WriteRow("place", "item", "rating", "low", "high", "wins", "ties", "losses");
        foreach ((int place, (string item, double rating, double low, double high, double wins, double ties, double losses))
            in board.Items.Index())
        {
            csv.WriteRow($"{place + 1}", item, $"{rating}", $"{low}", $"{high}", $"{wins}", $"{ties}", $"{losses}");
        }
    }

    public string ToPlot() => IntervalChart.ToSvg(
        board.Items.Count > ItemsInPlot ? $"The best {ItemsInPlot} of {board.Items.Count:N0} items" : "Ratings",
        "rating, with its 95% interval",
        [.. board.Items.Take(ItemsInPlot).Select(item => (item.Item, new Whisker(item.Rating, item.Low, item.High, 0)))]);

    public string ToPage()
    {
        const double Mean = Leaderboard.MeanRating;
        RatedItem[] items = [.. board.Items.Take(RowsInPage)];
        HtmlPage page = new HtmlPage("Ratings").Answer(Verdict).Paragraph($"{Scale} The line is at 1500.");
        page.Tables(Ratings(items).ToTable(Caption(board.Items.Count, "item")) with
        {
            Whiskers = (3, [.. items.Select(item => Around(Mean, item.Rating, item.Low, item.High))]),
        });
        page.Heading("What to ask next").Tables(Next().ToTable("The comparisons that would teach most"));
        if (board.Judges.Count > 1)
        {
            RatedJudge[] judges = [.. board.Judges.Take(RowsInPage)];
            page.Heading("The judges").Paragraph(JudgeNote.Replace('\n', ' '));
            page.Tables(Judges(judges).ToTable(Caption(board.Judges.Count, "judge")) with
            {
                Whiskers = (2, [.. judges.Select(judge => Around(0, judge.Reliability, judge.Low, judge.High))]),
            });
        }

        return page.ToString();

        static string Caption(int count, string noun) =>
            count > RowsInPage
                ? $"The best {RowsInPage:N0} of {Words.Count(count, noun)}"
                : $"{Words.Count(count, noun)}, best first";

        static Whisker Around(double line, double value, double low, double high) =>
            new(value - line, low - line, high - line, low > line ? 1 : high < line ? -1 : 0);
    }

    private TextTable Ratings(IEnumerable<RatedItem> items)
    {
        var table = new TextTable("place", "item", "rating", "95% interval", board.Ties > 0 ? "won / tied / lost" : "won / lost")
        {
            TextColumns = [1],
        };
        foreach ((int place, RatedItem item) in items.Index())
        {
            string record = $"{item.Wins:#,0.##} / {(board.Ties > 0 ? $"{item.Ties:#,0.##} / " : "")}{item.Losses:#,0.##}";
            table.Add($"{place + 1}", item.Item, $"{item.Rating:0}", $"{item.Low:0} to {item.High:0}", record);
        }

        return table;
    }

    private TextTable Judges(IEnumerable<RatedJudge> judges)
    {
        var table = new TextTable(
            ["judge", "reliability", "95% interval", "comparisons", .. board.HasSides ? ["lean"] : (string[])[]]);
        foreach (RatedJudge judge in judges)
        {
            table.Add([
                judge.Judge is "" ? "(no name)" : judge.Judge,
                $"{judge.Reliability:0.00}",
                $"{judge.Low:0.00} to {judge.High:0.00}",
                $"{judge.Comparisons:#,0.##}",
                .. judge.Lean is double lean ? [$"{lean:+0;-0;0}"] : (string[])[],
            ]);
        }

        return table;
    }

    private TextTable Next()
    {
        var table = new TextTable("left", "right", "chance of left") { TextColumns = [0, 1] };
        foreach (SuggestedPair pair in board.Next)
        {
            table.Add(pair.Left, pair.Right, Words.Percent(pair.Chance));
        }

        return table;
    }
}

internal sealed record RateJson(
    double Comparisons,
    double Ties,
    IEnumerable<string> Order,
    IReadOnlyList<RatedItem> Ratings,
    IReadOnlyList<RatedJudge> Judges,
    double? Lean,
    IReadOnlyList<SuggestedPair> Next);
