using System.Text.Json.Serialization;
using Preford.Cli.Output;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Cli.Reports;

/// <summary>What <c>explain</c> prints.</summary>
internal sealed class ExplainReport(string query, Pool pool, ExplainedHit<int>[] hits)
{
    private const int SharesInRow = 3;

    private bool HasSignals => hits is [var first, ..] && first.Shares.Count > pool.ColumnCount;

    private bool HasChances => hits is [{ Probability: not null }, ..];

    public string ToText()
    {
        var table = new TextTable(
            ["", "item", "score", .. HasChances ? ["probability"] : (string[])[], .. Enumerable.Repeat("", SharesInRow)])
        {
            TextColumns = [1, .. Enumerable.Range(HasChances ? 4 : 3, SharesInRow)],
        };
        foreach ((int place, ExplainedHit<int> hit) in hits.Index())
        {
            string[] lead = [$"{place + 1}", hit.Id, $"{hit.Score:0.0000}"];
            lead = HasChances ? [.. lead, $"{hit.Probability:0.000}"] : lead;
            var shares = hit.Shares.Where(share => share.Rank is not null || share.Score > 0)
                .OrderByDescending(share => share.Score);
            foreach (string[] row in shares.Select(share => Describe(share, hit.Item)).Chunk(SharesInRow))
            {
                table.Add([.. lead, .. row]);
                lead = Array.ConvertAll(lead, _ => "");
            }
        }

        return $"Query {Printable.Of(query)}: each hit's score, split among the rankers, "
            + $"with the rank that each gave it{(HasSignals ? ", and the signals, with their values" : "")}.\n\n{table}";
    }

    public ExplainJson ToJson() =>
        new(query, hits.Select(hit => new ExplainJson.Item(hit.Id, hit.Score, hit.Shares, hit.Probability)));

    private string Describe(Share share, int item) => $"{share.Score:0.0000} {share.Ranker}" + (
        share.Rank is int rank ? $" (#{rank})"
        : pool.FindColumn(share.Ranker) >= 0 ? " (unlisted)"
        : pool.Signals.Find(share.Ranker) is { } signal ? $" ({signal.Describe(item)})"
        : "");
}

internal sealed record ExplainJson(string Query, IEnumerable<ExplainJson.Item> Items)
{
    internal sealed record Item(
        string Id,
        double Score,
        IReadOnlyList<Share> Shares,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Probability = null);
}
