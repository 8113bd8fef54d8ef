using Preford.Reports.Pages;

namespace Preford.Reproduction.ManualSearch;

/// <summary>What Cohen, Schapire and Singer report in Table 2 and §5.2, to set beside what is measured.</summary>
internal static class PapersFigures
{
    public const string Fall = "With clicks, the paper's average rank is 36% and 46% below the naive query's.";

    public const string SignTests =
        "With full feedback the paper rejects H1 for every template, and H2 for 14 of 16 and for 21 of 22. " +
        "With clicks it rejects H2 for 13 of 16 and for 20 of 22.";

    private static readonly string[] Headers = ["", "top 1", "top 10", "top 30", "average rank"];

    public static IReadOnlyList<Table> Table2 { get; } =
    [
        new("The paper: researchers' home pages, 210 queries", Headers,
        [
            ["Hedge, full feedback", "114", "185", "198", "4.9"],
            ["Hedge, clicks", "93", "185", "198", "4.9"],
            ["naive query", "89", "165", "176", "7.7"],
            ["best top 1", "119", "170", "184", "6.7"],
            ["best top 10", "114", "182", "190", "5.3"],
            ["best top 30", "97", "181", "194", "5.6"],
            ["best average rank", "114", "182", "190", "5.3"],
        ]),
        new("The paper: universities' home pages, 290 queries", Headers,
        [
            ["Hedge, full feedback", "111", "225", "253", "7.8"],
            ["Hedge, clicks", "87", "229", "259", "7.8"],
            ["naive query", "79", "157", "191", "14.4"],
            ["best top 1", "112", "221", "247", "8.2"],
            ["best top 10", "111", "223", "249", "8.0"],
            ["best top 30", "111", "223", "249", "8.0"],
            ["best average rank", "111", "223", "249", "8.0"],
        ]),
    ];
}
