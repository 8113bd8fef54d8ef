using Preford.Reports.Pages;

namespace Preford.Reproduction.ManualSearch;

/// <summary>The metasearch experiment as text and as a page, with the paper's figures beside the measured ones.</summary>
internal static class MetasearchReport
{
    public static string ToText(IReadOnlyList<DomainFindings> domains, Func<Table, string> layOut)
    {
        return $"""
            {string.Join('\n', domains.Select(Headline))}

            {Each(MetasearchTables.Gains)}
            {Each(MetasearchTables.Table2)}
            Clicks are simulated. The fall is that of the average rank from the naive query's.
            {PapersFigures.Fall}

            {Each(MetasearchTables.Rejections)}
            {Each(MetasearchTables.Pools)}
            """;

        string Each(Func<DomainFindings, Table> table) => string.Join('\n', domains.Select(table).Select(layOut));
    }

    public static string ToHtml(IReadOnlyList<DomainFindings> domains) => new HtmlPage("Learning to order search results")
        .Paragraph(
            "Section 5 of Cohen, Schapire and Singer, Learning to Order Things (1999), repeated on two manuals. Each query has " +
            "one right page, which the manual's authors chose. Each ranker is a template that rewrites the query.")
        .Paragraph(string.Join(' ', domains.Select(Headline)))
        .Tables(domains.Select(MetasearchTables.Gains))
        .Paragraph("The intervals are clustered by answer page. For top-1, the best template is chosen in hindsight.")
        .Heading("Table 2")
        .Paragraph(
            "Each template gives its top 30, and any lower rank counts as 31, or as 0 in MRR. " +
            $"The fall is that of the average rank from the naive query's. {PapersFigures.Fall}")
        .Tables(domains.Select(MetasearchTables.Table2))
        .Tables(PapersFigures.Table2)
        .Paragraph(
            Invariant($"Hedge has β = {DomainFindings.Beta}, sees no scores, and is tested by leave-one-out. ") +
            "The other learners are tested on five folds that keep each answer page's queries together. " +
            "Clicks are simulated and free of noise: in one pass over the training queries, a user reads down to the answer " +
            Invariant($"and clicks on it. A query's rank is then the median over {DomainFindings.HedgeShuffles} shuffles ") +
            Invariant($"for Hedge, and {DomainFindings.OnlineShuffles} for the online learner."))
        .Heading("Top k")
        .Charts(domains.Select(MetasearchCharts.TopK))
        .Heading("Sign tests")
        .Paragraph(
            "H1 says that a template does better than the learner on at least half of the queries, and H2 that it does no " +
            $"worse. They are rejected at a confidence of 0.999. {PapersFigures.SignTests}")
        .Tables(domains.Select(MetasearchTables.Rejections))
        .Tables(domains.Select(MetasearchTables.SignTests))
        .Heading("The learning rate")
        .Paragraph("The paper finds about the same results over a wide range of β.")
        .Charts(domains.Select(MetasearchCharts.Sweep))
        .Tables(domains.Select(MetasearchTables.Sweep))
        .Heading("Cycles, and greedy's gap")
        .Paragraph(
            "Strongly connected components are counted on every pool. The gap is the share of net agreement that Greedy-Order " +
            "gives up, on evenly spaced pools. The optimum lies between the best order that was found and a proven bound.")
        .Tables(domains.Select(MetasearchTables.Pools))
        .Heading("The templates")
        .Tables(domains.Select(MetasearchTables.Templates))
        .Paragraph(
            "The Python documentation is © the Python Software Foundation, under the PSF License. The PostgreSQL documentation " +
            "is © the PostgreSQL Global Development Group, under the PostgreSQL License.")
        .ToString();

    private static string Headline(DomainFindings domain)
    {
        return Invariant($"{domain.Name}: the default learner's held-out MRR is {Mrr(SearchSystem.Additive):0.000}, against ") +
            Invariant($"{Mrr(SearchSystem.Rrf):0.000} for RRF and {Mrr(SearchSystem.BestTemplate):0.000} for the best template.");

        double Mrr(SearchSystem system) => domain.Systems[system].Mrr;
    }
}
