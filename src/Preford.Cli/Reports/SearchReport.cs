using System.Text;
using Preford.Models;
using Preford.Search.Engines;
using Preford.Search.FanOut;
using Preford.Search.Snippets;

namespace Preford.Cli.Reports;

/// <summary>What <c>search</c> prints.</summary>
internal sealed class SearchReport(
    string query, ExplainedHit<SearchHit>[] hits, Caption[] captions, IReadOnlyList<RankerFailure> failures)
{
    /// <summary>The chance that any of the hits is relevant, if the model is calibrated.</summary>
    public double? AnyRelevant { get; init; }

    /// <summary>Whether hits were found, and a cut-off was applied to them.</summary>
    public bool IsCut { get; init; }

    public string ToText()
    {
        var text = new StringBuilder(hits.Length > 0 ? "" : IsCut ? "No hit passed the cut-off.\n" : "Nothing was found.\n");
        foreach ((int place, ExplainedHit<SearchHit> hit) in hits.Index())
        {
            string[] lines =
            [
                captions[place].Title,
                $"{hit.Id}   {hit.Score:0.000}" + (hit.Probability is double chance
                    ? $"   {Words.Percent(chance)} likely relevant"
                    : ""),
                captions[place].Passage,
                $"found by {string.Join(", ", Finders(hit).Select(share => $"{share.Ranker} #{share.Rank}"))}",
            ];
            text.Append(place > 0 ? "\n" : "").Append($"{place + 1,3}. ".AsSpan())
                .AppendJoin("\n     ", lines.Where(line => line.Length > 0).Select(Printable.Of)).Append('\n');
        }

        return AnyRelevant is double any && hits.Length > 0
            ? $"{text}\nThe chance that any of these is relevant is {Words.Percent(any)}.\n"
            : $"{text}";
    }

    public SearchJson ToJson() => new(
        query,
        hits.Zip(captions, (hit, it) =>
            new SearchJson.Result(hit.Id, it.Title, hit.Score, it.Url, it.Passage, Finders(hit), hit.Probability)),
        failures.Select(failure => new SearchJson.Failure(failure.Ranker, failure.Cause.Message)),
        AnyRelevant);

    private static IEnumerable<Share> Finders(ExplainedHit<SearchHit> hit) =>
        hit.Shares.Where(share => share.Rank is not null).OrderBy(share => share.Rank);
}

internal sealed record SearchJson(
    string Query, IEnumerable<SearchJson.Result> Items, IEnumerable<SearchJson.Failure> Failures, double? AnyRelevant)
{
    internal sealed record Result(
        string Id, string Title, double Score, string? Url, string Snippet, IEnumerable<Share> FoundBy, double? Probability);

    internal sealed record Failure(string Ranker, string Reason);
}
