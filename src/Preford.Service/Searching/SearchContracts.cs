using System.ComponentModel;
using System.Text.Json.Serialization;
using Preford.Service.Contracts;

namespace Preford.Service.Searching;

internal sealed record SearchResponse(
    [property: Description("The id of this list. Send it with feedback, or to get the next page.")] string Impression,
    FoundHit[] Items,
    [property: Description("How many hits there are on all pages.")] int Total,
    string[] Warnings);

internal sealed record FoundHit(
    string Id,
    double Score,
    string Title,
    string Snippet,
    RankerShare[] Shares,
    string? Url = null,
    Side? Team = null,
    OwnView? Own = null,
    [property: Description("The words of the snippet that share a stem with the query.")] string[]? Matches = null);

internal sealed record DocumentView(
    string Title, string Url, string Body, [property: Description("Whether the body was cut short.")] bool IsCut);

/// <summary>What the search page shows of its model. Unlike a model's status, it is open to the rank key.</summary>
internal sealed record SearchStatus(
    string[] Rankers,
    [property: Description("Each ranker's share of the weight. A ranker appears once a search with its hits is learned from.")]
    IReadOnlyDictionary<string, double> Shares,
    long ImpressionsLearned,
    bool Frozen,
    bool IsInterleaved,
    Side Serving);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed class SearchRequest
{
    /// <summary>Each hit's document is fetched for its snippet, so the limit is lower than for /v1/rank.</summary>
    public const int MostShown = 100;

    [Description("Required. What the user typed. Nothing in it is taken as query syntax.")]
    public string? Query { get; set; }

    [Description("How many hits will be shown: 1 to 100, and 10 if left out.")]
    public int? Top { get; set; }

    [Description("The same as in /v1/rank.")]
    public bool? Explore { get; set; }

    [Description("The same as in /v1/rank.")]
    public string? Impression { get; set; }

    [Description("The same as in /v1/rank.")]
    public int? Offset { get; set; }
}
