using Preford.Evaluation;
using Preford.Reports.Pages;
using Preford.Reproduction.Manuals;

namespace Preford.Reproduction.ManualSearch;

/// <summary>The tables of the metasearch experiment, which the page and the terminal share.</summary>
internal static class MetasearchTables
{
    private static readonly int[] Cutoffs = [1, 10, AnswerRanks.Depth];
    private static readonly string[] Measures = ["top 1", "top 10", "top 30", "average rank", "MRR"];
    private static readonly SearchSystem[] Learners =
        [SearchSystem.HedgeFull, SearchSystem.HedgeClicks, SearchSystem.Additive, SearchSystem.Online];

    public static string NameOf(SearchSystem system) => system switch
    {
        SearchSystem.HedgeFull => "Hedge, full feedback",
        SearchSystem.HedgeClicks => "Hedge, clicks",
        SearchSystem.HedgeClicksOnce => "Hedge, clicks, one shuffle",
        SearchSystem.Additive => "additive (default)",
        SearchSystem.AdditiveOnOrders => "additive, no scores",
        SearchSystem.Online => "online, clicks",
        SearchSystem.Untrained => "untrained",
        SearchSystem.Rrf => "RRF",
        _ => "best template in training",
    };

    public static Table Gains(DomainFindings domain) => new(
        $"{domain.Name}: the default learner's gain on held-out queries",
        ["over", "gain", "95% interval", "verdict"],
        [
            .. DomainFindings.Baselines.Select(baseline => Gain($"{NameOf(baseline)}, in MRR", domain.MrrGain(baseline))),
            Gain("best template, in top-1 share", domain.Top1Gain),
        ]);

    public static Table Table2(DomainFindings domain)
    {
        TemplateRanks lowest = domain.Templates.MinBy(template => template.Ranks.AverageRank)!;
        return new(
            Invariant($"{domain.Name}: {domain.Pages:N0} pages, {domain.Queries:N0} of {domain.Asked:N0} queries answered"),
            ["", .. Measures, "fall"],
            [
                .. Enum.GetValues<SearchSystem>().Select(system => Row(NameOf(system), domain.Systems[system])),
                Row("naive query", domain.Naive),
                .. Cutoffs.Select(k => Row(Invariant($"best top {k} ({domain.BestInTop(k).Name})"), domain.BestInTop(k).Ranks)),
                Row($"best average rank ({lowest.Name})", lowest.Ranks),
            ]);

        string[] Row(string name, AnswerRanks ranks) =>
            [name, .. Cells(ranks), Invariant($"{domain.FallFromNaive(ranks) * 100:0;-0;0}%")];
    }

    public static Table Templates(DomainFindings domain) => new(
        domain.Name,
        ["template", .. Measures],
        [.. domain.Templates.Select(string[] (template) => [$"{template.Name}: {template.Text}", .. Cells(template.Ranks)])]);

    public static Table Rejections(DomainFindings domain) => new(
        Invariant($"{domain.Name}: the templates, of {domain.Templates.Count}, for which a hypothesis is rejected"),
        ["", "H1", "H2"],
        [.. Learners.Select(string[] (system) => [NameOf(system), .. Rejected(domain, domain.Systems[system])])]);

    public static Table SignTests(DomainFindings domain) => new(
        $"{domain.Name}: queries better / tied / worse than each template, and what is rejected",
        ["template", .. Learners.Select(NameOf)],
        [
            .. domain.Templates.Select(string[] (template) =>
                [template.Name, .. Learners.Select(system => Cell(domain.Systems[system].Against(template.Ranks)))]),
        ]);

    public static Table Sweep(DomainFindings domain) => new(
        $"{domain.Name}: Hedge with full feedback",
        ["β", .. Measures, "H1 rejected", "H2 rejected"],
        [.. domain.Sweep.Select(string[] (at) => [Invariant($"{at.Beta}"), .. Cells(at.Ranks), .. Rejected(domain, at.Ranks)])]);

    public static Table Pools(DomainFindings domain)
    {
        PoolFindings any = domain.EqualVote;
        return new(
            Invariant($"{domain.Name}: pools of {any.MedianPool} pages at the median, and {any.LargestPool} at most"),
            ["", "learned weights", "equal weights"],
            [
                Row("pools without a cycle", pools => $"{pools.Acyclic}"),
                Row("largest component, median", pools => $"{pools.MedianLargestComponent}"),
                Row("largest component, most", pools => $"{pools.LargestComponent}"),
                Row("sampled pools solved with proof", pools => $"{pools.Gaps.Count(gap => gap.IsProven)} of {pools.Gaps.Count}"),
                Row("greedy's mean gap to the best found", pools => $"{pools.Gaps.Average(gap => gap.ToBestFound) * 100:0.00}%"),
                Row("greedy's mean gap to the bound", pools => $"{pools.Gaps.Average(gap => gap.ToBound) * 100:0.00}%"),
                Row("greedy's worst gap to the bound", pools => $"{pools.Gaps.Max(gap => gap.ToBound) * 100:0.00}%"),
            ]);

        string[] Row(string name, Func<PoolFindings, FormattableString> cell) =>
            [name, Invariant(cell(domain.LearnedVote)), Invariant(cell(domain.EqualVote))];
    }

    private static string[] Cells(AnswerRanks ranks) =>
    [
        .. Cutoffs.Select(k => Invariant($"{ranks.InTop(k)}")),
        Invariant($"{ranks.AverageRank:0.0}"),
        Invariant($"{ranks.Mrr:0.000}"),
    ];

    private static string[] Gain(string name, PairedDifference gain) =>
    [
        name,
        Signed(gain.Mean),
        $"{Signed(gain.Low)} to {Signed(gain.High)}",
        gain.IsWithinNoise ? "within noise" : gain.Mean > 0 ? "better" : "worse",
    ];

    private static string Signed(double value) => Invariant($"{value:+0.000;-0.000;0.000}");

    private static string[] Rejected(DomainFindings domain, AnswerRanks learner)
    {
        SignTest[] tests = domain.SignTests(learner);
        return [Invariant($"{tests.Count(test => test.RejectsH1)}"), Invariant($"{tests.Count(test => test.RejectsH2)}")];
    }

    private static string Cell(SignTest test) =>
        Invariant($"{test.Better}/{test.Tied}/{test.Worse} {(test.RejectsH2 ? "both" : test.RejectsH1 ? "H1" : "none")}");
}
